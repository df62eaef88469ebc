import { signal } from '@preact/signals';
import type { Palette } from '../render/output/canvas.ts';
import { COLOURS } from '../render/picture/palette.ts';

/** The signs keep their hues, and ink and paper change places. `paper` is the style sheet's too. */
const DARK_COLOURS: Palette = {
  ...COLOURS,
  paper: '#171b2b',
  ink: '#e8ebf7',
  lattice: '#2a3047',
  targetEdge: '#9db3ff',
  supply: '#6f5522',
  supplyEdge: '#e6bb62',
  outline: '#263a66',
  demandEdge: '#5f82c4',
  trail: '#ff7a55',
};

const darkness = matchMedia('(prefers-color-scheme: dark)');
const systemColours = () => (darkness.matches ? DARK_COLOURS : COLOURS);

/** The colours of the pictures on the page. Saved pictures always have those for paper. */
export const screenColours = signal<Palette>(systemColours());

darkness.addEventListener('change', () => {
  screenColours.value = systemColours();
});
