// What @xstate/graph needs to walk a machine, and what a test needs to judge the paths that it finds.
import type { Step } from '@xstate/graph';
import type { AnyMachineSnapshot, AnyStateMachine, EventObject, InputFrom } from 'xstate';
import { declarationOf } from '../../machines/base/assemble.ts';
import type { Contract } from '../../machines/base/contract.ts';
import type { LookEvent } from '../../machines/base/protocol.ts';
import { aMachine, anObject, checkOptions, checkValue, type Rule } from '../arguments.ts';
import { pairsFrom } from '../charts/audit.ts';
import { declaredInputs, type Response, react, responsesToLooks } from '../charts/responses.ts';
import { nodesUnder } from '../engine/machine-structure.ts';
import { stateName } from '../engine/program.ts';
import { snapshotKey } from '../engine/readers/machine-data.ts';
import type { MachineState } from '../engine/tables/machine-state.ts';
import { MachineTable } from '../engine/tables/machine-table.ts';
import { InputError } from '../errors.ts';
import type { Action } from '../lattice/action.ts';
import { decodeView, PEBBLE_HERE, TILE_HERE, type ViewCode } from '../lattice/view-code.ts';
import { contractOf, validateContract } from './contracts.ts';
import { Explorer } from './explorer.ts';
import type { Position } from './frontier.ts';

/** Options for @xstate/graph's functions, and for the methods of its test model. */
export interface LookTraversal<TInput> {
  readonly input: TInput;
  /** One look for each class of views that the machine answers alike in this snapshot. */
  readonly events: (snapshot: AnyMachineSnapshot) => LookEvent[];
  readonly stopWhen: (snapshot: AnyMachineSnapshot) => boolean;
  /**
   * A key for a snapshot. The library's default ignores history states, and in a test model it
   * joins steps that do not follow one another.
   */
  readonly serializeState: (snapshot: AnyMachineSnapshot) => string;
}

export interface PathJudgement {
  /** False if the views contradict each other or the contract, so that no run takes the path. */
  readonly possible: boolean;
  /** How the path breaks the model's rules or the contract, if it does. */
  readonly fault?: string;
}

type GraphPath = { readonly steps: readonly Step<AnyMachineSnapshot, EventObject>[] };

/**
 * For each LOOK that was handed to the library, the pair and the response that it stands for. Its
 * view is only a sample, and `judgePath` needs all the views that get this response.
 */
const origins = new WeakMap<
  EventObject,
  { readonly pair: MachineState; readonly response: Response }
>();
const samples = new WeakMap<MachineState, ReadonlyMap<Response, ViewCode>>();
const explorers = new WeakMap<AnyStateMachine, Explorer>();

/** Every input that a machine's declared domains allow. A machine without input has one, `{}`. */
export function inputsOf<TMachine extends AnyStateMachine>(
  machine: TMachine,
): InputFrom<TMachine>[] {
  checkValue('inputsOf', 'the machine', machine, aMachine);
  return declaredInputs(machine) as InputFrom<TMachine>[];
}

/** The options with which @xstate/graph walks a machine that invokes nothing. */
export function lookTraversal<TMachine extends AnyStateMachine>(
  machine: TMachine,
  input?: InputFrom<TMachine>,
): LookTraversal<InputFrom<TMachine>> {
  checkValue('lookTraversal', 'the machine', machine, aMachine);
  const table = MachineTable.of(machine);
  const caller = nodesUnder(machine.root).find(({ invoke }) => invoke.length > 0);
  if (caller) {
    throw new InputError(
      `${machine.id} invokes a machine in ${caller.key}, which @xstate/graph cannot follow: use checkPaths`,
    );
  }
  const missing = declarationOf(machine)?.input.find((field) => !(field in Object(input)));
  if (missing) throw new InputError(`${machine.id} needs "${missing}" in its input`);
  const pairs = new Map(
    pairsFrom([table.start(input)]).map((p) => [snapshotKey(p.xstateSnapshot), p]),
  );
  return {
    input: input as InputFrom<TMachine>,
    events: (snapshot) => {
      const pair = pairs.get(snapshotKey(snapshot));
      if (pair) return pair.isFinal ? [] : looksAt(pair);
      throw new InputError(
        `${machine.id} does not reach ${stateName(snapshot.value)} with that context from this input`,
      );
    },
    stopWhen: ({ status }) => status !== 'active',
    serializeState: snapshotKey,
  };
}

function looksAt(pair: MachineState): LookEvent[] {
  const views = samples.get(pair) ?? oneViewForEachResponse(pair);
  samples.set(pair, views);
  return [...views].map(([response, view]) => {
    const event: LookEvent = { type: 'LOOK', view: decodeView(view) };
    origins.set(event, { pair, response });
    return event;
  });
}

function oneViewForEachResponse(pair: MachineState): Map<Response, ViewCode> {
  const views = new Map<Response, ViewCode>();
  for (const { mask, view, answer } of responsesToLooks(pair)) {
    // A pebble lies only on a tile.
    const lacksTile = view & PEBBLE_HERE && !(view & TILE_HERE);
    if (views.has(answer) || (lacksTile && mask & TILE_HERE)) continue;
    views.set(answer, lacksTile ? view | TILE_HERE : view);
  }
  return views;
}

const aSnapshot: Rule = {
  words: "a machine's snapshot",
  holds: (value) => aMachine.holds(Object(value).machine),
};
const aLook: Rule = {
  words: 'a LOOK with a view',
  holds: (value) => Object(value).type === 'LOOK' && anObject.holds(Object(value).view),
};
const aPath: Rule = {
  words: 'a path from @xstate/graph',
  holds: (value) => aSnapshot.holds(Object(value).steps?.[0]?.state),
};

/** What a machine asks the environment to do after a look. The library's paths do not tell. */
export function actionFor(snapshot: AnyMachineSnapshot, look: EventObject): Action | undefined {
  checkValue('actionFor', 'the snapshot', snapshot, aSnapshot);
  checkValue('actionFor', 'the event', look, aLook);
  return react(snapshot, look).action;
}

/**
 * Checks each step of a path for every view in its class that can follow the steps before it.
 * The library chooses each view afresh, so it may lift a tile and then see empty hands.
 */
export function judgePath<TContext = never>(
  path: GraphPath,
  options: { readonly contract?: Contract<TContext> } = {},
): PathJudgement {
  checkValue('judgePath', 'the path', path, aPath);
  checkOptions('judgePath', options, { contract: anObject });
  const [first, ...steps] = path.steps;
  const machine = first?.state.machine as AnyStateMachine;
  const explorer = explorerFor(machine, options.contract);
  let positions: Position[] | undefined;
  for (const { event } of steps) {
    const origin = origins.get(event);
    if (!origin) throw new InputError('judgePath: the events must come from lookTraversal');
    const edges = (positions ?? explorer.startsAt(origin.pair))
      .flatMap((position) => explorer.edgesFrom(position))
      .filter(({ response }) => response === origin.response);
    if (edges.length === 0) return { possible: false };
    const fault = edges.find((edge) => edge.fault)?.fault;
    const state = stateName(origin.pair.xstateSnapshot.value) || machine.id;
    if (fault) return { possible: true, fault: `in ${state}, it ${fault}` };
    positions = [...new Set(edges.flatMap(({ to }) => to ?? []))];
  }
  return { possible: true };
}

/** An explorer keeps what it has judged, so the last one of each machine is used again. */
function explorerFor(machine: AnyStateMachine, given: Contract | undefined): Explorer {
  if (given) validateContract(machine, given);
  const contract = given ?? contractOf(machine);
  const last = explorers.get(machine);
  if (last?.contract === contract) return last;
  const ofCallee = (callee: AnyStateMachine) => explorerFor(callee, undefined);
  const explorer = new Explorer(machine, contract, ofCallee, Number.POSITIVE_INFINITY);
  explorers.set(machine, explorer);
  return explorer;
}
