import type { Viz } from '@viz-js/viz';
import type { AnyStateMachine, AnyStateNode } from 'xstate';
import { allStates, type Chart, chartOf, initialLabelOf, labelOf } from '../../charts/chart.ts';
import { arrowClass, stateElementId, toDot } from '../../charts/dot.ts';
import { transitionsOf } from '../../engine/machine-structure.ts';
import type { Frame } from '../../engine/program.ts';
import { activeStates } from './active-states.ts';
import { around, type Box } from './chart-camera.ts';
import type { LastStep } from './last-step.ts';

/** The size of all lettering, in the units of the layout. */
export const LETTER_SIZE = 12;

/** An arrow of the chart, and the same in words. */
export interface Arrow {
  readonly className: string;
  readonly route: string;
  readonly label: string;
}

/** A machine's chart as Graphviz has laid it out, ready to be lit. */
export class DrawnChart {
  readonly svg: SVGSVGElement;
  readonly whole: Box;
  readonly #chart: Chart;
  readonly #states: readonly Chart[];

  /** An outline shows only the phases and their conditions. */
  constructor(viz: Viz, machine: AnyStateMachine, outline: boolean) {
    this.#chart = outline ? outlineOf(chartOf(machine)) : chartOf(machine);
    this.#states = allStates(this.#chart);
    // Graphviz knows the widths of a font only if it is named alone.
    const lettering = { fonts: 'Helvetica', labelSize: LETTER_SIZE };
    this.svg = viz.renderSVGElement(toDot(this.#chart, lettering));
    const { width, height } = this.svg.viewBox.baseVal;
    this.whole = { left: 0, top: 0, right: width, bottom: height };
    // Graphviz's names for the arrows and the graph would show as tooltips.
    for (const title of this.svg.querySelectorAll('title')) title.remove();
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
      const targets = definition.target?.map((target) => this.#stateOf(target)?.name).join(', ');
      const stays = !targets || targets === source.name;
      return {
        className: arrowClass(source, index),
        route: stays ? `Stays in ${source.name}` : `${source.name} → ${targets}`,
        label: labelOf(source, transition).join(' '),
      };
    });
    return lastStep?.hasJustStarted ? [start, ...taken] : taken;
  }

  /** Where a frame is, in words. */
  placeOf(frame: Frame): string {
    const innermost = activeStates(frame).filter(({ states }) => Object.keys(states).length === 0);
    return `In ${innermost.map((node) => this.#stateOf(node)?.name).join(', ') || this.#chart.name}`;
  }

  /** Lights a frame's states and some arrows. Returns where they lie, the most important first. */
  light(frame: Frame, arrows: readonly Arrow[]): Box[] {
    for (const old of this.svg.querySelectorAll('.lit, .taken'))
      old.classList.remove('lit', 'taken');
    const states = activeStates(frame).flatMap((node) => this.#elementOf(node.path.join('.')));
    const edges = arrows.map(({ className }) => [
      ...this.svg.getElementsByClassName(className),
    ]) as SVGGElement[][];
    for (const state of states) state.classList.add('lit');
    for (const edge of edges.flat()) edge.classList.add('taken');
    const last = edges.at(-1) ?? [];
    const labels = last.flatMap((edge) => {
      const lines = [...edge.querySelectorAll('text')].map((line) => this.#boxOf(line));
      return lines.length > 0 ? [lines.reduce(around)] : [];
    });
    const boxes = (elements: SVGGElement[]) => elements.map((element) => this.#boxOf(element));
    const innermost = states.filter((state) => !state.classList.contains('cluster'));
    return [...boxes(innermost), ...labels, ...boxes([...last, ...states, ...edges.flat()])];
  }

  /** The path of the state that an element is part of. */
  pathAt(element: Element): string | undefined {
    const id = element.closest('.state')?.id;
    return this.#states.find(({ path }) => stateElementId(path) === id)?.path;
  }

  #stateOf(node: AnyStateNode): Chart | undefined {
    return this.#states.find(({ path }) => path === node.path.join('.'));
  }

  #elementOf(path: string): SVGGElement[] {
    const element = this.svg.getElementById(stateElementId(path));
    return element instanceof SVGGElement ? [element] : [];
  }

  /** Graphviz draws upward from the bottom, and shifts the whole into place. */
  #boxOf(element: SVGGraphicsElement): Box {
    const { x, y, width, height } = element.getBBox();
    const shift = this.svg.querySelector('g')?.transform.baseVal.consolidate()?.matrix;
    const [left, top] = [x + (shift?.e ?? 0), y + (shift?.f ?? 0)];
    return { left, top, right: left + width, bottom: top + height };
  }
}

/** As in the paper's diagrams, a state that invokes a phase goes by that phase's name. */
function outlineOf(chart: Chart): Chart {
  const isPhase = chart.invokes !== undefined;
  return {
    ...chart,
    name: chart.invokes ?? chart.name,
    invokes: undefined,
    initial: chart.states.find(({ name }) => name === chart.initial)?.invokes ?? chart.initial,
    states: chart.states.map(outlineOf),
    transitions: chart.transitions.map((each) => (isPhase ? { ...each, actions: [] } : each)),
  };
}
