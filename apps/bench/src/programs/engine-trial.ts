import { type Trials, trials } from '../engine/trials.js';

console.log(JSON.stringify(await trials[process.argv[2] as keyof Trials]()));
