const marked = new WeakSet<object>();

/** Marks an error of the checks themselves. It holds no input, and a secret that is a common word must not garble it. */
export function secretFree<E extends Error>(error: E): E {
  marked.add(error);
  return error;
}

export const isSecretFree = (error: Error): boolean => marked.has(error);
