import type { AnyStateMachine, AnyStateNode } from 'xstate';
import { declarationOf } from '../../machines/builder/assemble.ts';
import {
  calleeOf,
  isMachine,
  nodesUnder,
  transitionsOf,
} from '../engine/program/machine-structure.ts';
import { childrenOf } from './chart.ts';
import { describeContext, domainsOf } from './context.ts';
import { canDrawIn } from './draw-in.ts';
import { CodeNames, type Data, isData } from './names.ts';

type Config = Record<string, Data>;

/** A part of the configuration as the user wrote it. */
type Written = Readonly<Record<string, unknown>>;

/** Where the states of one machine stand in the export. */
interface Place {
  readonly names: CodeNames;
  /** How many more levels of callees may be drawn in. */
  readonly depth: number;
  /** Whether to repeat, in keys that Stately's extractor reads, what it would lose. */
  readonly forStately: boolean;
  /** The outermost machine's id, and the names that lead from there to this machine. */
  readonly address: readonly [string, ...string[]];
}

/**
 * A machine's configuration in plain data, with its callees drawn in `depth` deep. Names, ids and
 * targets stay as they were written, so XState reads them as it read the original. Code appears by
 * name, and `invented` tells what stands behind the names that the machine did not give.
 */
export function toConfig(
  machine: AnyStateMachine,
  depth: number,
  { forStately = false } = {},
): { config: Data; invented: ReadonlyMap<string, unknown> } {
  const names = new CodeNames(namesIn(machine));
  const place: Place = { names, depth, forStately, address: [machine.id] };
  const state = stateConfig(machine.root, place);
  const config = {
    id: machine.id,
    ...firstContext(machine),
    ...state,
    ...domainsMeta(machine, place, state.meta),
  };
  return { config, invented: names.invented };
}

/** XState's `context` holds values, so it gets the first of each domain. */
function firstContext(machine: AnyStateMachine): Config {
  const fields = domainsOf(machine).map(([field, { values }]) => [field, values[0]]);
  return fields.length > 0
    ? { context: Object.fromEntries(fields) }
    : dataIn(machine.config, ['context']);
}

/** XState has no place for domains, so they join whatever `meta` the state has. */
function domainsMeta(machine: AnyStateMachine, place: Place, meta: Data = {}): Config {
  const fields = domainsOf(machine).map(([field, { values }]) => [field, values]);
  if (fields.length === 0) return {};
  const signal = declarationOf(machine)?.team?.signal;
  const declared = { domains: Object.fromEntries(fields), ...(signal !== undefined && { signal }) };
  // Of `meta`, the extractor reads only `description`. One that the user wrote stays.
  const inWords = place.forStately && { description: describeContext(machine).join('; ') };
  const hasRoom = isRecord(meta) && !('domains' in meta);
  return { meta: { ...inWords, ...(hasRoom ? meta : { meta }), ...declared } };
}

/** An output that only repeats the name of its state needs no words. */
function outputMeta({ key }: AnyStateNode, { output, meta = {} }: Config): Config {
  if (output === undefined || output === key || !isRecord(meta)) return {};
  return { meta: { description: `output: ${JSON.stringify(output)}`, ...meta } };
}

function isRecord(data: Data): data is Config {
  return typeof data === 'object' && data !== null && !Array.isArray(data);
}

/** The names that the machine gives to code, or uses in the hope that someone will provide it. */
function namesIn({ root, implementations }: AnyStateMachine): [string, unknown][] {
  const { guards, actions, actors } = implementations;
  const used = nodesUnder(root).flatMap((node) => [
    ...node.entry,
    ...node.exit,
    ...transitionsOf(node).flatMap(({ guard, actions }) => [guard, ...actions]),
  ]);
  return [
    ...used.flatMap((name): [string, unknown][] =>
      typeof name === 'string' ? [[name, name]] : [],
    ),
    ...Object.entries({ ...actors, ...guards, ...actions }),
  ];
}

function stateConfig(node: AnyStateNode, place: Place): Config {
  const written: Written = { ...node.config };
  const { type, history } = node;
  const states = childrenOf(node).map((child) => [child.key, stateConfig(child, place)]);
  const data = dataIn(written, ['description', 'tags', 'meta', 'output']);
  const own: Config = {
    // Two copies of a callee cannot share an id, so its states go by their addresses.
    ...(place.address.length === 1 && dataIn(written, ['id'])),
    ...(type !== 'atomic' && type !== 'compound' && { type }),
    ...(history && { history }),
    ...data,
    ...(place.forStately && outputMeta(node, data)),
    ...field(
      'target',
      listOf(written.target).map((target) => targetConfig(target, node, place)),
    ),
    ...field('entry', codeConfigs(written.entry, place)),
    ...field('exit', codeConfigs(written.exit, place)),
    ...(type === 'compound' && { initial: initialConfig(node, place) }),
    ...(states.length > 0 && { states: Object.fromEntries(states) }),
    ...byTrigger('on', written.on, node, place),
    ...byTrigger('after', written.after, node, place),
    ...transitionsIn(written, ['always', 'onDone'], node, place),
  };
  const calls = listOf(written.invoke) as Written[];
  const callee = calleeOf(node);
  if (!callee || place.depth === 0 || !canDrawIn(callee, node, place.address[0])) {
    return {
      ...own,
      ...field(
        'invoke',
        calls.map((call) => callConfig(call, node, place)),
      ),
    };
  }
  const address = [...place.address, ...node.path] as const;
  const { output: _, ...inside } = stateConfig(callee.root, {
    ...place,
    depth: place.depth - 1,
    address,
  });
  const name = typeof calls[0]?.src === 'string' ? calls[0].src : callee.id;
  const description = [name, node.description ?? inside.description].filter(Boolean).join(': ');
  // A call that leads to its own state without `reenter` is not started again; inner states would be.
  const endings = transitionsOf(node).map(({ target, reenter }, index) => {
    const ending = transitionConfig(listOf(calls[0]?.onDone)[index], node, place);
    const { target: _, ...staying } = ending;
    return !reenter && target?.[0] === node ? staying : ending;
  });
  return {
    ...inside,
    ...own,
    description,
    ...domainsMeta(callee, place, own.meta ?? inside.meta),
    ...field('entry', [...listOf(own.entry), ...listOf(inside.entry)] as Data[]),
    ...field('exit', [...listOf(inside.exit), ...listOf(own.exit)] as Data[]),
    ...field('onDone', endings),
  };
}

function initialConfig({ initial }: AnyStateNode, place: Place): Data {
  const target = initial.target[0]?.key ?? '';
  const actions = codeConfigs(initial.actions, place);
  return actions.length > 0 ? { target, ...field('actions', actions) } : target;
}

function callConfig(call: Written, node: AnyStateNode, place: Place): Config {
  const { src } = call;
  return {
    ...dataIn(call, ['id', 'systemId']),
    src: place.names.of(src, isMachine(src) ? src.id : 'unnamed'),
    ...dataIn(call, ['input']),
    ...transitionsIn(call, ['onDone', 'onError', 'onSnapshot'], node, place),
  };
}

function byTrigger(key: string, written: unknown, node: AnyStateNode, place: Place): Config {
  // An event without a transition is still taken, which keeps it from the states further out.
  const entries = Object.entries(written ?? {}).map(([trigger, transitions = {}]) => [
    trigger,
    oneOrAll(listOf(transitions).map((each) => transitionConfig(each, node, place))),
  ]);
  return entries.length > 0 ? { [key]: Object.fromEntries(entries) } : {};
}

function transitionsIn(written: Written, keys: string[], node: AnyStateNode, place: Place): Config {
  const configs = (key: string) =>
    listOf(written[key]).map((each) => transitionConfig(each, node, place));
  return Object.assign({}, ...keys.map((key) => field(key, configs(key))));
}

function transitionConfig(transition: unknown, source: AnyStateNode, place: Place): Config {
  const written = (typeof transition === 'object' ? transition : { target: transition }) as Written;
  return {
    ...field('guard', codeConfigs(written.guard, place)),
    ...field('actions', codeConfigs(written.actions, place)),
    ...field(
      'target',
      listOf(written.target).map((each) => targetConfig(each, source, place)),
    ),
    ...dataIn(written, ['reenter', 'description', 'meta']),
    // XState 4 spelt it so, and XState 5 ignores this key.
    ...(place.forStately && written.reenter === true && { internal: false }),
  };
}

function targetConfig(target: unknown, { machine }: AnyStateNode, { address }: Place): string {
  const isText = typeof target === 'string';
  if (isText && (address.length === 1 || !target.startsWith('#'))) return target;
  const { path } = isText ? machine.getStateNodeById(target) : (target as AnyStateNode);
  return `#${[...address, ...path].map((key) => key.replace(/[.\\]/g, '\\$&')).join('.')}`;
}

/** A name stays, with its params if they are data. Anything else gets a name. */
function codeConfigs(written: unknown, { names }: Place): Data[] {
  return listOf(written).map((code) => (isData(code) ? code : names.of(code)));
}

function dataIn(written: object, keys: readonly string[]): Config {
  const entries = keys.map((key) => [key, (written as Written)[key]]);
  return Object.fromEntries(entries.filter(([, value]) => isData(value)));
}

function field(key: string, items: readonly Data[]): Config {
  return items.length > 0 ? { [key]: oneOrAll(items) } : {};
}

function oneOrAll(items: readonly Data[]): Data {
  return items.length === 1 ? (items[0] as Data) : items;
}

function listOf(value: unknown): unknown[] {
  return value === undefined ? [] : [value].flat();
}
