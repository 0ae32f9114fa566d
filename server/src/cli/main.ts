#!/usr/bin/env node
// Hooks and scripts run `check` on one small file after another, so it has a bundle without the other commands.
/* eslint-disable @typescript-eslint/no-require-imports */
if (process.argv[2] === 'check') require('./blox-main-check.js');
else require('./blox-main-all.js');
