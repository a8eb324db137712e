// All the script that a page rendered at build time starts with. It fetches the embed, and so the
// module, when the reader reaches for something that needs them, and then repeats the gesture.

import {
  TAG,
  getFenceSettings,
  isOn,
  isLanguageEnabled,
  isUnchecked,
} from '../../wasm/pages/markup.js';
import { getPageDefaults } from './defaults.js';
import { copyText, trackColorScheme, isolateKeyEvents } from './guest.js';
import { ACTIVATE_EVENT, getRenderedRoot, getPosition, showDownloadError } from './handover.js';
import { getPublishedPage, getStoragePrefix, recordPublishedPage } from './published.js';

/** A pointer that only crosses a block loads nothing. */
const HOVER_MILLISECONDS = 150;

const NEEDS_CHECKER = `.pg-line > span:not(.pg-role-comment), .pg-expression *, .pg-place,
  .pg-button:not(.pg-copy)`;

/** @type {WeakSet<ShadowRoot>} */
const watched = new WeakSet();

/**
 * The reader's latest gesture, and the block that it was made in.
 * @type {{ root: ShadowRoot, event: Event, find: () => HTMLElement | undefined } | undefined}
 */
let pending;

/** Should the embed not arrive, the page stays as it was built. */
const loadEmbed = () => import('./embed.js').catch(reportError);

/**
 * Each gesture repeats the downloads that have failed so far.
 * @param {ShadowRoot} root
 */
function activateBlock(root) {
  import('./embed.js').then(
    () => root.host.dispatchEvent(new Event(ACTIVATE_EVENT)),
    (error) => showDownloadError(root, error.message),
  );
}

/**
 * @param {ShadowRoot} root
 * @param {Element} target
 * @param {Event} event
 */
function handleGesture(root, target, event) {
  if (!target.isConnected) return;
  activateBlock(root);
  // Where the pointer goes after a click does not undo it.
  if (event.type === 'pointerover' && pending && pending.event.type !== event.type) return;
  pending = { root, event, find: getPosition(target, root) };
}

/** @param {ShadowRoot} root */
function repeatGesture(root) {
  if (pending?.root !== root) return;
  const { event, find } = pending;
  pending = undefined;
  const init = { bubbles: true, cancelable: true };
  if (event instanceof KeyboardEvent) {
    find()?.dispatchEvent(new KeyboardEvent(event.type, { ...init, key: event.key }));
  } else if (event.type === 'click') find()?.click();
  else find()?.dispatchEvent(new PointerEvent(event.type, init));
}

/** @param {ShadowRoot} root */
function watchBlock(root) {
  // The live block has a frame of its own, so these listeners go when it comes.
  const frame = root.querySelector('.pg-frame[data-drawn]');
  if (!frame || watched.has(root)) return;
  watched.add(root);
  isolateKeyEvents(root);
  /** @type {(type: string, listener: (target: Element, event: Event) => void) => void} */
  const addListener = (type, listener) =>
    frame.addEventListener(type, (event) => listener(/** @type {Element} */ (event.target), event));
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let timer;
  addListener('pointerover', (target, event) => {
    const isDragging = /** @type {PointerEvent} */ (event).buttons > 0;
    if (isDragging || !target.matches(NEEDS_CHECKER)) return;
    timer = setTimeout(() => handleGesture(root, target, event), HOVER_MILLISECONDS);
  });
  addListener('pointerout', (target) => {
    clearTimeout(timer);
    if (target.isConnected && pending?.event.type === 'pointerover') pending = undefined;
  });
  addListener('click', (target, event) => {
    const readLines = () =>
      Array.from(root.querySelectorAll('.pg-line'), (line) => line.textContent);
    if (target.matches('.pg-copy')) copyText(readLines().join(''), target);
    else if (target.closest(NEEDS_CHECKER)) handleGesture(root, target, event);
  });
  addListener('keydown', (target, event) => {
    const isArrow = /^Arrow(Left|Right)$/.test(/** @type {KeyboardEvent} */ (event).key);
    if (isArrow && target.matches('.pg-listing')) handleGesture(root, target, event);
  });
  root.host.addEventListener('proofglass-report', () => repeatGesture(root), { once: true });
}

/** @param {Element} pre */
function isLooseFence(pre) {
  const settings =
    !pre.closest(TAG) &&
    getFenceSettings(pre, (word) => isLanguageEnabled(word, getPageDefaults()));
  return settings && !isUnchecked({ ...getPageDefaults(), ...settings });
}

/**
 * A block that was not drawn at build time has no verdict yet, and so needs the embed at once.
 * @param {Element} top
 */
function scanElement(top) {
  for (const element of [top, ...top.querySelectorAll(`${TAG}, pre`)]) {
    if (element.localName === 'pre' && isLooseFence(element)) loadEmbed();
    if (element.localName !== TAG) continue;
    const root = getRenderedRoot(element);
    if (root) watchBlock(root);
    else if (!isOn(element.getAttribute('no-check') ?? undefined)) loadEmbed();
  }
}

function hasSavedWork() {
  try {
    return Object.keys(localStorage).some((key) => key.startsWith(getStoragePrefix()));
  } catch {
    return false; // the embed reports the denied access once there is something to save
  }
}

/** Records the page for new exercises. Their saved work, if there is any, needs the embed at once. */
function scanExercises() {
  const elements = [...document.querySelectorAll(`${TAG}[data-exercise]`)];
  if (elements.every(getPublishedPage)) return;
  recordPublishedPage([...document.querySelectorAll(TAG)]);
  if (hasSavedWork()) loadEmbed();
}

// A server that renders pages may load this without a DOM.
if (globalThis.document) {
  trackColorScheme();
  scanElement(document.documentElement);
  scanExercises();
  addEventListener('storage', () => hasSavedWork() && loadEmbed());
  new MutationObserver((records) => {
    for (const node of records.flatMap((record) => [...record.addedNodes])) {
      if (node instanceof Element && node.isConnected) scanElement(node);
    }
    scanExercises();
  }).observe(document, { childList: true, subtree: true });
}
