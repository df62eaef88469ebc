// The first form of an instance had only `name`, `tiles`, `target` and `agent`. A program written for
// that form may keep data of its own in the object, under a name that has been given a meaning since.

const isList = Array.isArray;
const isLimits = (value: unknown) =>
  typeof value === 'object' &&
  value !== null &&
  Object.keys(value).every((key) => key === 'steps' || key === 'rounds');

/** For each such field of a team, whether a value has the type that we mean. */
const TEAM_FIELDS = new Map<string, (value: unknown) => boolean>([
  ['agents', isList],
  ['schedule', isList],
  ['seed', (value) => typeof value === 'number'],
  ['order', (value) => value === 'random' || value === 'fixed'],
]);

/** The same for the fields that a program written for teams may use too. */
const OTHER_FIELDS = new Map<string, (value: unknown) => boolean>([
  ['order', (value) => typeof value === 'string'],
  ['cycle', (value) => isList(value) && value.every(Number.isInteger)],
  ['orientations', isList],
  ['limits', isLimits],
]);

/** An instance without the fields by which its program means something else. */
export function withoutForeignFields<T extends object>(instance: T): T {
  const { agent, agents } = instance as Record<string, unknown>;
  const isSingle = agent !== undefined && !isList(agents);
  const isOurs = ([field, value]: [string, unknown]) =>
    ((isSingle && TEAM_FIELDS.get(field)) || OTHER_FIELDS.get(field))?.(value) ?? true;
  const fields = Object.entries(instance);
  return fields.every(isOurs) ? instance : (Object.fromEntries(fields.filter(isOurs)) as T);
}
