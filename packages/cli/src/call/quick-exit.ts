const CONNECTING = 'undici:client:beforeConnect';

/**
 * undici parses HTTP in WebAssembly, which V8 starts to optimise during the first response, and the process cannot exit
 * until that is done. A command that makes one call gains nothing from it, so V8 is told to wait for much hotter code.
 * The flag is set only once a request is made, because setting any flag invalidates Node's cached code.
 */
export function exitQuicklyAfterHttp(): void {
  if (process.versions.bun) return;
  const channel = process.getBuiltinModule('node:diagnostics_channel').channel(CONNECTING);
  const postpone = () => {
    channel.unsubscribe(postpone);
    process.getBuiltinModule('node:v8').setFlagsFromString('--wasm-tiering-budget=2000000000');
  };
  channel.subscribe(postpone);
}
