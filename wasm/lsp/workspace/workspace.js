// All the projects that the editor has open. It synchronizes them with the buffers, the disk and
// their settings, and checks them in the background.

import { existsSync } from 'node:fs';
import { posix } from 'node:path';
import { MessageType } from 'vscode-languageserver';
import { getErrorMessage } from '../../workspace/base/errors.js';
import { toPosixPath } from '../../workspace/settings/exclusion.js';
import { Watcher } from '../../workspace/disk/watcher.js';
import { formatCount } from '../../terminal/style.js';
import { isBelow } from '../../loader/disk.js';
import { mergeOptions } from '../../loader/options.js';
import { createRejection } from '../../loader/report.js';
import { SettingsError } from '../../workspace/settings/error.js';
import {
  findSettings,
  readSettings,
  listSettingsFiles,
} from '../../workspace/settings/settings.js';
import { getFingerprint } from '../../workspace/disk/file-cache.js';
import { Project } from './project.js';

/** @import { CheckOptions, Diagnostic } from '../../types/index.js' */
/** @import { Client } from '../protocol/client.js' */

/** @typedef {(project: object, path: string, diagnostics: Diagnostic[]) => void} OnReport */

/** Keystrokes come in bursts, and an editor saves in several steps. */
const DEBOUNCE_MS = 50;

/** Stands for the checked file in the report on a project's settings. */
const SETTINGS = '';

/**
 * Whether a directory's own package.json has settings, usable or not.
 * @param {string} directory
 */
function hasSettings(directory) {
  const [file] = listSettingsFiles(directory);
  try {
    return existsSync(file) && findSettings(directory)?.file === file;
  } catch (error) {
    if (!(error instanceof SettingsError)) throw error;
    return error.message.startsWith(`${file}: `);
  }
}

export class Workspace {
  #client;
  #flags;
  #onReport;
  /**
   * Those that the editor has named.
   * @type {Set<string>}
   */
  #named = new Set();
  /**
   * Those, and the directories below them that have settings of their own.
   * @type {Set<string>}
   */
  #directories = new Set();
  /**
   * By directory. `key` changes when its settings do.
   * @type {Map<string, { project: Project, key: string }>}
   */
  #projects = new Map();
  #watcher;
  #mustScan = true;
  /** @type {Set<string>} */
  #shownMessages = new Set();
  /** @type {Promise<unknown>} */
  #updates = Promise.resolve();
  /** @type {Promise<unknown>} */
  #checks = Promise.resolve();
  #round = new AbortController();
  #isScheduled = false;

  /**
   * @param {Client} client
   * @param {{ options: CheckOptions, lint: boolean, poll: boolean }} flags They win over the settings.
   * @param {OnReport} onReport
   */
  constructor(client, flags, onReport) {
    this.#client = client;
    this.#flags = flags;
    this.#onReport = onReport;
    this.#watcher = new Watcher(flags.poll);
  }

  /**
   * Many editors cannot watch files, or report only their own saves, so the server always watches.
   */
  async watchDisk() {
    for (;;) {
      await this.#watcher.waitForChange();
      this.onDiskChange();
    }
  }

  /**
   * @param {string[]} added
   * @param {string[]} [removed]
   */
  changeFolders(added, removed = []) {
    for (const directory of removed) this.#named.delete(directory);
    for (const directory of added) this.#named.add(directory);
    this.onDiskChange();
  }

  onDiskChange() {
    this.#mustScan = true;
    this.#scheduleCheck();
  }

  /** @param {string} path */
  onBufferChange(path) {
    for (const { project } of this.#projects.values()) project.onBufferChange(path);
    this.#round.abort();
    this.#scheduleCheck();
  }

  /**
   * The innermost directory of the workspace that holds a file, or else the file's own.
   * @param {string} path
   */
  #findFolder(path) {
    const holders = [...this.#directories].filter((directory) => isBelow(directory, path));
    return holders.sort((a, b) => b.length - a.length)[0] ?? posix.dirname(path);
  }

  /**
   * The projects as they are now.
   * @param {{ scan?: boolean }} [options] `scan` forces a scan even without a change event.
   */
  async getProjects({ scan = false } = {}) {
    this.#mustScan ||= scan;
    const updated = this.#updates.then(() => this.#updateProjects());
    this.#updates = updated.catch(() => {});
    await updated;
    return [...this.#projects.values()].map(({ project }) => project);
  }

  /**
   * @param {string} path
   * @param {{ scan?: boolean }} [options]
   */
  async findProject(path, options) {
    await this.getProjects(options);
    return this.#projects.get(this.#findFolder(path))?.project;
  }

  /**
   * The other projects whose verdicts depend on a file. Only a check shows what they read.
   * @param {string} path
   * @param {Project} own
   * @param {AbortSignal} signal
   */
  async findDependentProjects(path, own, signal) {
    const others = [...this.#projects.values()].flatMap(({ project }) =>
      project === own || project.isLoose ? [] : project,
    );
    for (const project of others) await project.check(signal, () => {});
    return others.filter((project) => project.listPaths().includes(path));
  }

  async #updateProjects() {
    const mustScan = this.#mustScan;
    this.#mustScan = false;
    if (mustScan) {
      this.#client.buffers.realPaths.invalidate();
      const found = new Set(this.#named);
      for (const directory of found) {
        for (const nested of (await this.#scanProject(directory, false)).nested) found.add(nested);
      }
      this.#directories = found;
    }
    const { buffers } = this.#client;
    const directories = new Set([
      ...this.#directories,
      ...buffers.listPaths().map((p) => this.#findFolder(p)),
    ]);
    for (const directory of this.#projects.keys())
      if (!directories.has(directory)) this.#closeProject(directory);
    for (const directory of directories) {
      const isLoose = !this.#directories.has(directory);
      if (isLoose && (mustScan || !this.#projects.has(directory)))
        await this.#scanProject(directory, true);
      const open = buffers.listPaths().filter((path) => this.#findFolder(path) === directory);
      this.#projects.get(directory)?.project.setOpenPaths(open.sort());
    }
  }

  /** @param {string} directory */
  #closeProject(directory) {
    // The other projects may have checks left in the round that this ends.
    this.#round.abort();
    this.#scheduleCheck();
    const project = this.#projects.get(directory)?.project;
    this.#projects.delete(directory);
    project?.close();
    if (project) this.#onReport(project, SETTINGS, []);
  }

  /**
   * @param {string} directory
   * @param {boolean} isLoose
   */
  async #scanProject(directory, isLoose) {
    const key = JSON.stringify([isLoose, listSettingsFiles(directory).map(getFingerprint)]);
    let project = this.#projects.get(directory)?.project;
    if (!project || this.#projects.get(directory)?.key !== key) {
      if (project) this.#closeProject(directory);
      project = await this.#openProject(directory, isLoose);
      this.#projects.set(directory, { project, key });
      this.#scheduleCheck();
    }
    project.scan((each) => this.#named.has(each) || hasSettings(each));
    for (const message of [...project.found.problems, ...project.found.skipped]) {
      if (!this.#shownMessages.has(message)) this.#client.showMessage(MessageType.Warning, message);
      this.#shownMessages.add(message);
    }
    return project;
  }

  /**
   * @param {string} directory
   * @param {boolean} isLoose
   */
  async #openProject(directory, isLoose) {
    /** @type {CheckOptions} */
    let settings = {};
    /** @type {Diagnostic[]} */
    let errors = [];
    try {
      settings = readSettings(directory);
    } catch (error) {
      if (!(error instanceof SettingsError)) throw error;
      const message = `${error.message}. No settings apply until this is fixed.`;
      const file = listSettingsFiles(directory).find((each) => message.startsWith(`${each}: `));
      errors = createRejection(
        null,
        toPosixPath(file ?? directory),
        'bad-setting',
        message,
      ).diagnostics;
      this.#client.showMessage(MessageType.Error, message);
    }
    const project = await Project.open({
      directory,
      isLoose,
      options: mergeOptions(settings, this.#flags.options),
      lint: this.#flags.lint,
      buffers: this.#client.buffers,
      onReport: (path, diagnostics) => this.#onReport(project, path, diagnostics),
    });
    this.#onReport(project, SETTINGS, errors);
    return project;
  }

  #updateWatcher() {
    const all = [...this.#projects];
    this.#watcher.setPaths(
      all.flatMap(([directory, { project }]) => [
        ...project.listPaths(),
        ...project.found.links,
        ...listSettingsFiles(directory),
      ]),
      all.flatMap(([, { project }]) => project.found.directories),
    );
  }

  /** A running timer is not restarted, so that continuous changes cannot postpone a check. */
  #scheduleCheck() {
    if (this.#isScheduled) return;
    this.#isScheduled = true;
    setTimeout(() => {
      this.#isScheduled = false;
      this.#round.abort();
      const { signal } = (this.#round = new AbortController());
      this.#checks = this.#checks.then(() => this.#check(signal));
    }, DEBOUNCE_MS);
  }

  /** @param {AbortSignal} signal */
  async #check(signal) {
    try {
      signal.throwIfAborted();
      const projects = await this.getProjects();
      await this.#client.withProgress('Checking proofs', async (report) => {
        for (const project of projects) {
          await project.check(signal, (remainingCount) =>
            report(`${formatCount(remainingCount, 'file')} left`),
          );
        }
      });
    } catch (error) {
      if (!signal.aborted)
        this.#client.showMessage(MessageType.Error, `checking stopped: ${getErrorMessage(error)}`);
    } finally {
      this.#updateWatcher();
    }
  }
}
