// Inputs that are deep, explosive or simply large. Each has:
//
//   make(n)  its files, the first to be checked; some have about n of something
//   is       the outcomes that are right: accepted, rejected, or refused with a `limit` error
//   limit    the limit that that error must name, if one is sure to come first
//   deep     whether it needs a deep call stack

import { builtLanguages } from '../native/samples.js';
import { AUTOMATH } from './inputs/automath.js';
import { GENTZEN } from './inputs/gentzen.js';
import { JHILBERT } from './inputs/jhilbert.js';
import { JONPRL } from './inputs/jonprl.js';
import { LOGIC } from './inputs/logic.js';
import { METAMATH } from './inputs/metamath.js';

const TABLES = {
  jhilbert: JHILBERT,
  metamath: METAMATH,
  automath: AUTOMATH,
  logic: LOGIC,
  gentzen: GENTZEN,
  jonprl: JONPRL,
};

export const INPUTS = builtLanguages.flatMap(({ name: language }) =>
  Object.entries(TABLES[language] ?? {}).map(([name, input]) => ({
    ...input,
    language,
    title: `${language}: ${name}`,
  })),
);
