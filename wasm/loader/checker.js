// The checker object: each method is one request to the module of the file's language.

import { toFillResult, fillFile } from './assist.js';
import { raceWithSignal } from './abort.js';
import { describeForeignExtension } from './foreign-files.js';
import { compileModule } from './compile.js';
import { Connection } from './connection.js';
import { Files, normalizePath } from './files.js';
import { createGrading } from './grade.js';
import { Instance } from './instance.js';
import { languageOf, languages } from './languages.js';
import { mergeOptions, getOptionFields } from './options.js';
import { createRejection, toReport } from './report.js';
import { runProgram } from './run.js';
import { decode } from './text.js';

/** @import { Fetcher } from './compile.js' */
/** @import { Fields } from './connection.js' */
/** @import { Reply } from './instance.js' */
/** @import * as Api from '../types/index.js' */

/**
 * The caller's choice of module for each language. A lone module is asked which it is, and so is
 * loaded at once.
 * @param {Api.CheckerOptions['wasm']} wasm
 * @param {Fetcher} fetcher
 * @returns {Promise<(language: string) => Api.WasmSource | undefined>}
 */
async function resolveModuleSources(wasm, fetcher) {
  if (wasm === undefined) return () => undefined;
  if (typeof wasm === 'function') return /** @type {(name: string) => Api.WasmSource} */ (wasm);
  if (Object.getPrototypeOf(wasm) === Object.prototype) {
    return (name) => /** @type {Record<string, Api.WasmSource>} */ (wasm)[name];
  }
  const module = await compileModule(wasm, fetcher);
  const { language } = (await Instance.start(module)).ask({});
  return (name) => (name === language ? module : undefined);
}

/** @param {string | Api.Position} theorem */
const getTheoremFields = (theorem) =>
  typeof theorem === 'string' ? { name: theorem } : getPositionFields(theorem);

/** @param {Api.Position} position */
const getPositionFields = ({ line, column }) => ({ line, column });

/** @param {Reply} reply */
const pickLimit = ({ limit }) => (limit ? { limit } : {});

/**
 * @param {string} path
 * @param {Reply} reply
 * @returns {Api.Product}
 */
const toProduct = (path, reply) => ({
  ...toReport(normalizePath(path), reply),
  bytes: reply.ok && reply.value && reply.data ? reply.data : null,
});

/**
 * @param {Api.CheckerOptions} checkerOptions
 * @param {Fetcher} fetcher How this platform gets a .wasm file.
 * @param {(language: string) => URL} getModuleUrl Where a module is, unless the options say.
 * @returns {Promise<Api.Checker>}
 */
export async function openChecker({ resolve, wasm, ...general }, fetcher, getModuleUrl) {
  for (const language of languages) getOptionFields(language, general); // refuse bad options now
  const getSource = await resolveModuleSources(wasm, fetcher);
  const files = new Files(resolve);
  /** @type {Map<Api.LanguageInfo, WebAssembly.Module>} */
  const modules = new Map();
  /** @type {Map<Api.LanguageInfo, Connection>} */
  const connections = new Map();
  /** @type {Map<string, Api.CheckOptions | undefined>} */
  const optionsOfLastCheck = new Map();
  /** @type {Promise<unknown>} */
  let queue = Promise.resolve();
  let fileWasMissing = false;

  /** @param {Api.LanguageInfo} language */
  async function connect(language, source = files) {
    const module =
      modules.get(language) ??
      (await compileModule(getSource(language.name) ?? getModuleUrl(language.name), fetcher));
    modules.set(language, module);
    return new Connection(language, module, source);
  }

  /**
   * Finds the file and its language, and lets `send` put the request.
   * @param {Fields} request
   * @param {Api.CheckOptions | undefined} specific
   * @param {(language: Api.LanguageInfo, fields: Fields) => Promise<Reply>} send
   * @param {AbortSignal} [signal]
   */
  async function routeRequest(request, specific, send, signal) {
    const path = normalizePath(request.path);
    const options = mergeOptions(general, specific);
    const language = languageOf(path, options);
    if (!language) {
      const endings = languages.flatMap((known) => known.endings).join(' ');
      const message = `cannot tell the language of this file; the known endings are ${endings}`;
      return createRejection(
        null,
        path,
        'unknown-language',
        describeForeignExtension(path) ?? message,
      );
    }
    await raceWithSignal(files.fetch(path, ''), signal);
    const reply = !files.has(path)
      ? {
          ...createRejection(language.name, path, 'missing-file', 'no such file'),
          fileMissing: true,
        }
      : await send(language, { ...getOptionFields(language, options), ...request, path });
    fileWasMissing ||= Boolean(reply.fileMissing);
    return reply;
  }

  /**
   * Requests take turns, since one may be waiting for the resolver.
   * @param {Fields} request
   * @param {() => Promise<void>} [beforeRequest]
   * @param {AbortSignal} [signal]
   * @param {Uint8Array} [data]
   */
  function enqueueRequest(request, beforeRequest, signal, data) {
    /** @type {(language: Api.LanguageInfo, fields: Fields) => Promise<Reply>} */
    const send = async (language, fields) =>
      (await getConnection(language)).ask(fields, data, signal);
    const response = queue
      .then(() => signal?.throwIfAborted())
      .then(() => raceWithSignal(beforeRequest?.(), signal))
      .then(() =>
        routeRequest(request, optionsOfLastCheck.get(normalizePath(request.path)), send, signal),
      );
    queue = response.catch(() => {});
    return raceWithSignal(response, signal);
  }

  /** @param {Api.LanguageInfo} language */
  async function getConnection(language) {
    const connection = connections.get(language) ?? (await connect(language));
    connections.set(language, connection);
    return connection;
  }

  /**
   * Returns the response about one theorem, or null if there is no such theorem.
   * @param {Fields} request
   * @param {object} empty The response's lists, for when a limit cuts it short.
   */
  async function queryTheorem(request, empty) {
    const { value = null, limit } = await enqueueRequest(request);
    return limit ? { name: request.name ?? '', status: 'failed', ...empty, limit } : value;
  }

  /** @type {Api.Checker['options']} */
  const getForkOptions = () => ({
    ...general,
    wasm: (name) => [...modules].find(([it]) => it.name === name)?.[1] ?? getSource(name),
    resolve: files.createResolver(),
  });

  return {
    ...createGrading(
      (request, data) => enqueueRequest(request, undefined, general.signal, data),
      (path) => mergeOptions(general, optionsOfLastCheck.get(path)),
    ),
    write: (path, contents) => files.write(normalizePath(path), contents),
    edit: (path, change) => files.edit(normalizePath(path), change),
    remove: (path) => files.remove(normalizePath(path)),
    read(path) {
      const contents = files.get(normalizePath(path));
      return contents === null ? undefined : decode(contents).text;
    },
    paths: () => files.paths(),
    watch: (listener) =>
      void files.listeners.add((path, isFirstRead) => isFirstRead || listener(path)),
    options: getForkOptions,
    fork: () => openChecker(getForkOptions(), fetcher, getModuleUrl),
    request: (fields) => enqueueRequest(fields),
    memory: () =>
      [...connections.values()].reduce((sum, connection) => sum + connection.memoryBytes, 0),

    async check(path, options) {
      const beforeRequest = async () => {
        optionsOfLastCheck.set(normalizePath(path), options);
        if (fileWasMissing) await files.retryAbsent();
        fileWasMissing = false;
      };
      const reply = await enqueueRequest(
        { op: 'check', path },
        beforeRequest,
        options?.signal ?? general.signal,
      );
      return toReport(normalizePath(path), reply);
    },

    async inspect(path, position) {
      const reply = await enqueueRequest({ op: 'inspect', path, ...getPositionFields(position) });
      return { name: null, proof: null, facts: [], ...reply.value, ...pickLimit(reply) };
    },
    async complete(path, position) {
      const reply = await enqueueRequest({ op: 'complete', path, ...getPositionFields(position) });
      return { items: [], ...reply.value, ...pickLimit(reply) };
    },
    steps: (path, theorem, { fully, syntax, start, count } = {}) =>
      queryTheorem(
        { op: 'steps', path, ...getTheoremFields(theorem), fully, syntax, start, count },
        { hypotheses: [], steps: [] },
      ),
    axioms: (path, theorem) =>
      queryTheorem({ op: 'axioms', path, ...getTheoremFields(theorem) }, { assumptions: [] }),
    async unfold({ origin, tree }, node = tree, { fully } = {}) {
      const route = (node.route ?? '') + (node.elided || fully ? '' : 'u.');
      return (
        (await enqueueRequest({ .../** @type {Fields} */ (origin), route, fully })).value ?? null
      );
    },
    outline: async (path, lines) =>
      (await enqueueRequest({ op: 'outline', path, line: lines?.line, endLine: lines?.endLine }))
        .value ?? [],
    tokens: async (path, lines) =>
      (await enqueueRequest({ op: 'tokens', path, line: lines?.line, endLine: lines?.endLine }))
        .value ?? [],
    definitions: async (path) => (await enqueueRequest({ op: 'definitions', path })).value ?? null,
    links: async (path) => (await enqueueRequest({ op: 'links', path })).value ?? null,

    compile: async (path) => toProduct(path, await enqueueRequest({ op: 'compile', path })),
    async convert(path, { to }) {
      if (to !== 'metamath' && to !== 'interface') {
        throw new TypeError(`\`to\` must be 'metamath' or 'interface', not ${to}`);
      }
      const reply = await enqueueRequest({ op: to, path });
      return { unconverted: [], ...toProduct(path, reply) };
    },
    format: async (path, { ascii, results } = {}) =>
      toProduct(path, await enqueueRequest({ op: 'format', path, ascii, results })),

    async goals(path, { signal } = {}) {
      const reply = await enqueueRequest({ op: 'goals', path }, undefined, signal);
      return { goals: reply.value ?? [], ...pickLimit(reply) };
    },
    async fill(path, options = {}) {
      const specific = mergeOptions(optionsOfLastCheck.get(normalizePath(path)) ?? {}, options);
      const filled = routeRequest({ op: 'fill', path }, specific, (language, fields) =>
        fillFile(files, (copy) => connect(language, copy), fields, options),
      );
      return toFillResult(normalizePath(path), await raceWithSignal(filled, options.signal));
    },

    async run(path, options = {}) {
      // A program gets an instance of its own: it may run for ever while checks go on.
      const ran = routeRequest({ op: 'run', path }, options, async (language, fields) => {
        if (!language.can.includes('run')) {
          const message = `${language.title} files are checked, not run`;
          return createRejection(language.name, fields.path, 'not-a-program', message);
        }
        const connection = await connect(language);
        return runProgram(connection, fields, options).finally(() => connection.close());
      });
      return toReport(normalizePath(path), await raceWithSignal(ran, options.signal));
    },
  };
}
