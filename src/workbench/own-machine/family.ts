import { InputError, messageOf } from '../../errors.ts';
import { familyOfModule, type OwnFamily } from '../../instances/generators/own-family.ts';
import { type BuildNews, FAMILY_PATH } from './protocol.ts';
import { runBuild } from './run-build.ts';

/** The family that the command was given, as it was last saved. */
export async function fetchFamily(file: string): Promise<OwnFamily> {
  const exported = await importLatest().catch((error: unknown) => {
    throw new InputError(`${file} cannot be loaded: ${messageOf(error)}`);
  });
  return familyOfModule(file, exported);
}

async function importLatest(): Promise<{ default?: unknown }> {
  const { id, isCommonJs, problems } = (await (await fetch(FAMILY_PATH)).json()) as BuildNews;
  if (id === undefined) {
    const lines = problems.map(({ message, place }) =>
      place?.line ? `${message} (${place.file}:${place.line})` : message,
    );
    throw new Error(lines.join('; '));
  }
  return runBuild(id, isCommonJs);
}
