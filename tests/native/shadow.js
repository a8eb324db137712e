// For `node --import`: when a test file is done, all its requests are repeated natively.

import { startRecording } from './recorder.js';
import { assertSameNatively } from './replay.js';

const stop = startRecording();

process.on('exit', () => {
  try {
    assertSameNatively(stop());
  } catch (error) {
    console.error(error.message);
    process.exitCode = 1;
  }
});
