/** Whether the checks that take too long for `npm test` run too, as they do in `npm run test:long`. */
export const IS_LONG = import.meta.env.MODE === 'long';
