/**
 * The states that follow the edges of the target tiles to the next demand node, and step onto it.
 * They pass over the edge at which they start, and lead to the chart's own state `onDemand`.
 */
export const toNextDemand = {
  settingOut: { on: { LOOK: { actions: 'followEdgeOn', target: 'touring' } } },
  touring: {
    on: {
      LOOK: [
        { guard: 'facesDemand', actions: 'stepAcrossEdge', target: 'onDemand' },
        { actions: 'followEdgeOn' },
      ],
    },
  },
} as const;
