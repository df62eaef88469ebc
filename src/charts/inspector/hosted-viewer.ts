/** Stately's page, which is the only thing that is ever loaded from another machine. */
export const HOSTED_VIEWER = 'https://stately.ai/inspect';
