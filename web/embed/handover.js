// From a block that was drawn at build time to the interactive one that replaces it.

/** Dispatched on a drawn block when the reader requests something of it that needs the checker. */
export const ACTIVATE_EVENT = 'proofglass-activate';

/**
 * Explains why a drawn block does not respond.
 * @param {ShadowRoot} root
 * @param {string} message
 */
export function showDownloadError(root, message) {
  const frame = root.querySelector('.pg-frame[data-drawn]');
  const alert = frame?.querySelector('[role=alert]') ?? document.createElement('p');
  alert.role = 'alert';
  alert.textContent =
    `This is the verdict from the site's build. A download failed: ${message.replaceAll('`', '')}. ` +
    'Select a step to try again.';
  frame?.append(alert);
}

/**
 * The shadow root of a block that was drawn at build time. Only the parser of a whole page makes
 * one of a template; after client-side navigation it is still to be made.
 * @param {Element} host
 */
export function getRenderedRoot(host) {
  const template = host.querySelector(':scope > template[shadowrootmode]');
  if (!host.shadowRoot && template instanceof HTMLTemplateElement) {
    host.attachShadow({ mode: 'open' }).append(template.content);
    template.remove();
  }
  return host.shadowRoot;
}

/**
 * Notes where an element is, so that its like can be found once the block has been drawn again.
 * @param {Element} element
 * @param {ShadowRoot} root
 * @returns {() => HTMLElement | undefined}
 */
export function getPosition(element, root) {
  const line = element.parentElement?.closest('.pg-line')?.getAttribute('data-line');
  const [name] = element.classList;
  const selector = `${line ? `[data-line="${line}"] ` : ''}${name ? `.${name}` : element.localName}`;
  const index = [...root.querySelectorAll(selector)].indexOf(element);
  return () => /** @type {HTMLElement | undefined} */ (root.querySelectorAll(selector)[index]);
}

/**
 * Notes what the reader has done to a block: the focus, the scrolling and the open set-up.
 * @param {ShadowRoot} root
 * @returns {() => void} Does the same to the block that is there by then.
 */
export function getState(root) {
  const focused = root.activeElement && getPosition(root.activeElement, root);
  const opened = [...root.querySelectorAll('details[open]')].map((each) => getPosition(each, root));
  const scrolled = root.querySelector('.pg-long')?.scrollTop;
  return () => {
    for (const find of opened) find()?.setAttribute('open', '');
    if (scrolled !== undefined) root.querySelector('.pg-long')?.scrollTo(0, scrolled);
    focused?.()?.focus({ preventScroll: true });
  };
}
