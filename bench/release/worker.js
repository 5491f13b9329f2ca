// Does the jobs on the build in its own checkout, as release.js asks. A job that fails its check ends the process.
import '../plain-env.js';
import '../rows/dom.js';
import { JOBS } from './jobs.js';

let job;
const commands = {
  list: () => Object.keys(JOBS),
  open: async (name) => void (job = await JOBS[name]()),
  sample: () => job.sample(),
  close: () => job.close?.(),
};

process.on('message', async ({ command, argument }) =>
  process.send({ answer: await commands[command](argument) }),
);
