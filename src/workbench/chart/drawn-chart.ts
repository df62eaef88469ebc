import type { Viz } from '@viz-js/viz';
import type { AnyStateMachine, AnyStateNode } from 'xstate';
import { allStates, type Chart, chartOf, initialLabelOf, labelOf } from '../../charts/chart.ts';
import { arrowClass, stateElementId } from '../../charts/dot.ts';
import { transitionsOf } from '../../engine/program/machine-structure.ts';
import type { Frame } from '../../engine/program/program.ts';
import { activeStates } from './active-states.ts';
import type { LastStep } from './last-step.ts';
import { stateGraphOf } from './state-graph.ts';

/** An arrow of the chart, and the same in words. */
export interface Arrow {
  readonly className: string;
  readonly route: string;
  readonly label: string;
}

/** A machine's graph of states as Graphviz has laid it out, ready to be lit. */
export class DrawnChart {
  readonly svg: SVGSVGElement;
  readonly #chart: Chart;
  readonly #states: readonly Chart[];

  /** In an outline, a state that invokes a phase goes by that phase's name, as in the paper. */
  constructor(viz: Viz, machine: AnyStateMachine, outline: boolean) {
    this.#chart = outline ? outlineOf(chartOf(machine)) : chartOf(machine);
    this.#states = allStates(this.#chart);
    this.svg = viz.renderSVGElement(stateGraphOf(this.#chart));
    // Graphviz's names for the arrows and the graph would show as tooltips.
    for (const title of this.svg.querySelectorAll('title')) title.remove();
    for (const { path, name, description = name } of this.#states) {
      const element = this.#elementOf(path);
      element?.setAttribute('tabindex', '0');
      element?.setAttribute('role', 'button');
      element?.setAttribute('aria-label', `Run to ${name}`);
      const tooltip = document.createElementNS(this.svg.namespaceURI, 'title');
      tooltip.textContent = description;
      if (description !== name) element?.prepend(tooltip);
    }
  }

  /** The arrows that the last step went along, in order. */
  arrowsOf(lastStep: LastStep | undefined): Arrow[] {
    const start = {
      className: arrowClass(this.#chart),
      route: `Starts in ${this.#chart.initial ?? 'all its regions'}`,
      label: initialLabelOf(this.#chart).join(' '),
    };
    const taken = (lastStep?.taken ?? []).flatMap((definition) => {
      const source = this.#stateOf(definition.source);
      const index = transitionsOf(definition.source).indexOf(definition);
      const transition = source?.transitions[index];
      if (!source || !transition) return [];
      const targets = this.namesOf(transition.targets);
      const stays = !targets || targets === source.name;
      return {
        className: arrowClass(source, index),
        route: stays ? `Stays in ${source.name}` : `${source.name} → ${targets}`,
        label: labelOf(source, transition).join(' '),
      };
    });
    return lastStep?.hasJustStarted ? [start, ...taken] : taken;
  }

  /** The names of the states at some paths. */
  namesOf(paths: readonly string[]): string {
    return paths.map((path) => this.#stateAt(path)?.name).join(', ');
  }

  /** A frame's innermost states, and those around them that have transitions of their own. */
  statesOf(frame: Frame): Chart[] {
    return [
      this.#chart,
      ...activeStates(frame).flatMap((node) => this.#stateOf(node) ?? []),
    ].filter(({ states, transitions }) => states.length === 0 || transitions.length > 0);
  }

  /** Lights a frame's states and some arrows. */
  light(frame: Frame, arrows: readonly Arrow[]): void {
    for (const old of this.svg.querySelectorAll('.lit, .taken'))
      old.classList.remove('lit', 'taken');
    for (const { path } of activeStates(frame))
      this.#elementOf(path.join('.'))?.classList.add('lit');
    for (const { className } of arrows)
      for (const edge of this.svg.getElementsByClassName(className)) edge.classList.add('taken');
  }

  /** The state that an element is part of. */
  stateAround(element: EventTarget | null): Chart | undefined {
    const id = element instanceof Element ? element.closest('.state')?.id : undefined;
    return this.#states.find(({ path }) => stateElementId(path) === id);
  }

  #stateOf(node: AnyStateNode): Chart | undefined {
    return this.#stateAt(node.path.join('.'));
  }

  #stateAt(path: string): Chart | undefined {
    return this.#states.find((state) => state.path === path);
  }

  #elementOf(path: string): Element | null {
    return this.svg.getElementById(stateElementId(path));
  }
}

/** States that invoke the same phase keep their own names, which tell them apart. */
function outlineOf(chart: Chart): Chart {
  const phases = allStates(chart).map(({ invokes }) => invokes);
  const isOnlyCall = (phase: string) => phases.indexOf(phase) === phases.lastIndexOf(phase);
  const nameOf = ({ name, invokes }: Chart) => (invokes && isOnlyCall(invokes) ? invokes : name);
  const outline = (state: Chart): Chart => {
    const first = state.states.find(({ name }) => name === state.initial);
    return {
      ...state,
      name: nameOf(state),
      invokes: nameOf(state) === state.invokes ? undefined : state.invokes,
      initial: first && nameOf(first),
      states: state.states.map(outline),
    };
  };
  return outline(chart);
}
