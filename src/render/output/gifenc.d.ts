/** The package has no types, and only this entry imports alike in Node and in a bundler. */
declare module 'gifenc/dist/gifenc.esm.js' {
  interface FrameOptions {
    palette?: readonly (readonly number[])[];
    delay: number;
    transparent: boolean;
    transparentIndex: number;
    dispose: number;
  }

  export function GIFEncoder(): {
    writeFrame(indices: Uint8Array, width: number, height: number, options: FrameOptions): void;
    finish(): void;
    bytes(): Uint8Array<ArrayBuffer>;
  };

  export function nearestColorIndex(
    palette: readonly (readonly number[])[],
    colour: readonly number[],
  ): number;
}
