import { InputError, messageOf } from '../../errors.ts';
import { familyOfModule, type OwnFamily } from '../../instances/generators/own-family.ts';
import { type BuildNews, codePath, FAMILY_PATH } from './protocol.ts';
import { sharePackages } from './share-packages.ts';

let attempts = 0;

/** The family that the command was given, as it was last saved. */
export async function fetchFamily(file: string): Promise<OwnFamily> {
  const exported = await importLatest().catch((error: unknown) => {
    throw new InputError(`${file} cannot be loaded: ${messageOf(error)}`);
  });
  return familyOfModule(file, exported);
}

async function importLatest(): Promise<{ default?: unknown }> {
  const { id, problems } = (await (await fetch(FAMILY_PATH)).json()) as BuildNews;
  if (id === undefined) {
    const lines = problems.map(({ message, place }) =>
      place?.line ? `${message} (${place.file}:${place.line})` : message,
    );
    throw new Error(lines.join('; '));
  }
  sharePackages();
  // A browser remembers what became of an address, even a failure to fetch it.
  return import(/* @vite-ignore */ `${codePath(id)}?family-${attempts++}`);
}
