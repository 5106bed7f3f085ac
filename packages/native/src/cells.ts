// The format is described in crates/engine/src/tape/mod.rs. The bundler inlines enums, but not constants.
export enum Head {
  Null = 0,
  False = 1,
  True = 2,
  Number = 3,
  String = 4,
  Array = 5,
  Object = 6,
  Named = 8,
  /** One byte of a name that is spelled out. */
  NameByte = 16,
}
export enum Cell {
  Words = 4,
  NotCopied = -1,
}

export const MAX_CELLS = 2 ** 23;
