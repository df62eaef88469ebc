const MODULE_PATH = /\.[cm]?[jt]s$/;

export function isModulePath(text: string): boolean {
  return MODULE_PATH.test(text);
}
