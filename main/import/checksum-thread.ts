import { parentPort, workerData } from 'node:worker_threads';
import { type HashedFile, sha256Of } from './checksum.ts';

parentPort!.postMessage(await sha256Of(workerData as HashedFile[]));
