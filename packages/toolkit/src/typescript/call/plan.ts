/** The schema keyword that names the class a JSON value stands for: Date, URL, bigint, bytes, Set or Map. */
export const NATIVE = 'x-native';

/** How inputs become arguments, and the result an output. */
export interface CallPlan {
  /** One entry an argument: an input's name, `...name` to spread one, `$inputs`, `$context`, `$signal` or `$nothing`. */
  parameters: string[];
  /** `object` is the output itself; `value` and `sequence` go in `result`; `any` is decided by each result. */
  returns: 'object' | 'value' | 'sequence' | 'nothing' | 'any';
  /** Properties of a result that its type does not declare are dropped. */
  declared_only?: boolean;
}
