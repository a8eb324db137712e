// The embed's checker. A page that is only read needs no help with writing proofs, which is a
// quarter of the JHilbert module. So it starts with a module that lacks that help, and changes to
// the whole one when there is a use for it. Both have the same kernel and give the same verdicts.

import { openChecker } from '../../wasm/loader/checker.js';
import { languageOf } from '../../wasm/loader/languages.js';
import { mergeOptions } from '../../wasm/loader/options.js';
import { getAssistModuleUrl, getModuleUrl } from './modules.js';

/** @import { Checker, CheckerOptions, CheckOptions, Report } from '../../wasm/types/index.js' */

/** Only the whole module can tell that a theorem with these errors is unfinished and not wrong. */
const GAPS = ['incomplete', 'mandatory-count'];

/** @param {string | URL} location */
const fetchModule = (location) => fetch(location);

/**
 * @param {CheckOptions | undefined} pageOptions
 * @param {CheckOptions} [fileOptions]
 */
function mergeBuildOptions(pageOptions, fileOptions) {
  const buildOptions = { ...pageOptions, root: undefined };
  const allow = [...(fileOptions?.allow ?? []), ...(buildOptions.allow ?? [])];
  return { ...mergeOptions(buildOptions, fileOptions), allow };
}

/**
 * @param {CheckerOptions} options
 * @param {() => boolean} wantsFixes Whether the reader could apply a fix.
 * @param {() => CheckOptions | undefined} getBuildOptions Called for each request, since a checker
 *   outlives client-side navigation.
 * @returns {Promise<Checker>}
 */
export async function openUpgradableChecker(options, wantsFixes, getBuildOptions) {
  const small = await openChecker(options, fetchModule, getModuleUrl);
  // It loads nothing until its first request.
  const whole = await openChecker(options, fetchModule, getAssistModuleUrl);
  let current = small;
  /** @type {Map<string, CheckOptions | undefined>} */
  const checkedWith = new Map();

  /** @param {string} path */
  async function loadAssistModule(path) {
    const given = checkedWith.get(path);
    if (current === small && languageOf(path, given)?.can.includes('fill')) {
      await whole.check(path, given);
      current = whole;
    }
    return current;
  }

  /** @param {Report} report */
  const needsAssistModule = ({ ok, diagnostics }) =>
    diagnostics.some(({ code }) => GAPS.includes(code)) || (!ok && wantsFixes());

  /** @type {Partial<Checker>} */
  const own = {
    write: (path, contents) => (small.write(path, contents), whole.write(path, contents)),
    remove: (path) => (small.remove(path), whole.remove(path)),
    run: (path, runOptions) => current.run(path, mergeBuildOptions(getBuildOptions(), runOptions)),
    async check(path, fileOptions) {
      const given = mergeBuildOptions(getBuildOptions(), fileOptions);
      checkedWith.set(path, given);
      const report = await current.check(path, given);
      if (current === whole || !needsAssistModule(report)) return report;
      // If the whole module does not arrive, the verdict stands without its hints.
      const grown = await loadAssistModule(path).catch(() => small);
      return grown === whole ? whole.check(path, given) : report;
    },
    complete: async (path, position) => (await loadAssistModule(path)).complete(path, position),
    exercises: async (path) => (await loadAssistModule(path)).exercises(path),
    grade: async (path, submission) => (await loadAssistModule(path)).grade(path, submission),
    goals: async (path, how) => (await loadAssistModule(path)).goals(path, how),
    fill: async (path, how) => (await loadAssistModule(path)).fill(path, how),
  };
  return new Proxy(small, {
    get: (_, name) => Reflect.get(own, name) ?? Reflect.get(current, name),
  });
}
