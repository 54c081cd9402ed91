/** The process that peakMemory starts. */
import { readFileSync } from 'node:fs';
import { deserialize } from 'node:v8';
import type { Criterion } from '../../src/core/objective.js';
import { solveAmongAll, solvePopular } from '../../src/core/solve.js';
import { peakResidentBytes } from '../measure.js';

const [file, criterion, among] = process.argv.slice(2);
const before = process.memoryUsage.rss();
const solve = among === 'ALL' ? solveAmongAll : solvePopular;
solve(deserialize(readFileSync(file)), { criterion: criterion as Criterion });
console.log(String(peakResidentBytes(process.pid) - before));
