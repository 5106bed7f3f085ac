// Preloaded with --import, it prints the peak resident memory of a program to stderr as the program ends.
let peakBytes = 0;
const sample = () => {
  peakBytes = Math.max(peakBytes, process.memoryUsage.rss());
};
setInterval(sample, 20).unref();
process.on('exit', () => {
  sample();
  process.stderr.write(`peak ${peakBytes}\n`);
});
