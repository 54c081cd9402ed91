/** The process that peakMemory starts. */
import { readFileSync, writeFileSync } from 'node:fs';
import { deserialize } from 'node:v8';
import type { Criterion } from '../../src/core/criteria/criteria.js';
import { solveAmongAll, solvePopular } from '../../src/core/solve.js';
import { peakResidentBytes } from '../measure.js';

/** Makes Linux forget the peak so far, which is that of loading. */
const RESET_PEAK = '5';

const [file, criterion, among] = process.argv.slice(2);
const bytes = readFileSync(file);
const instance = deserialize(bytes);
writeFileSync('/proc/self/clear_refs', RESET_PEAK);
const before = process.memoryUsage.rss();
const solve = among === 'ALL' ? solveAmongAll : solvePopular;
solve(instance, { criterion: criterion as Criterion });
console.log(String(bytes.length + peakResidentBytes(process.pid) - before));
