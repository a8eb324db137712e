// WebKitGTK's MiniBrowser on a virtual display, by WebDriver (https://w3c.github.io/webdriver/).

import net from 'node:net';
import { waitUntil } from '../../playground/support.js';
import { listen, waitForOutput } from './processes.js';

/** For one command. Generous, since the machine may be busy. */
const TIMEOUT = 120_000;
/** For the browser's start, which takes a second or two. */
const START_TIMEOUT = 60_000;

/** The driver cannot choose a port and tell us. */
async function findFreePort() {
  const server = net.createServer();
  const port = await listen(server);
  await new Promise((resolve) => server.close(resolve));
  return port;
}

async function sendMessage(url, body, timeout = TIMEOUT) {
  const init = body && { method: 'POST', body: JSON.stringify(body) };
  const response = await fetch(url, { ...init, signal: AbortSignal.timeout(timeout) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`${url}: ${value.error}: ${value.message}`);
  return value;
}

/** Starts a driver, and has it start a browser. */
async function createSession(processes, DISPLAY, proxy) {
  const port = await findFreePort();
  processes.start('WebKitWebDriver', [`--port=${port}`], {
    DISPLAY,
    NO_AT_BRIDGE: '1',
    // An emulated GPU is slow, but without compositing a still page never gives its screenshot.
    WEBKIT_SKIA_ENABLE_CPU_RENDERING: '1',
    WEBKIT_DISABLE_COMPOSITING_MODE: process.env.SCREENSHOTS ? '0' : '1',
  });
  const driver = `http://127.0.0.1:${port}`;
  await waitUntil(() => sendMessage(`${driver}/status`));
  const alwaysMatch = {
    proxy: { proxyType: 'manual', httpProxy: proxy, sslProxy: proxy, noProxy: ['127.0.0.1'] },
  };
  const request = { capabilities: { alwaysMatch } };
  const { sessionId, capabilities } = await sendMessage(
    `${driver}/session`,
    request,
    START_TIMEOUT,
  );
  return { url: `${driver}/session/${sessionId}`, capabilities };
}

export async function startWebKit(processes, viewport) {
  const screen = `${viewport.width}x${viewport.height}x24`;
  const xvfb = processes.start('Xvfb', ['-displayfd', '1', '-screen', '0', screen]);
  const display = `:${await waitForOutput(xvfb, /^(\d+)\n/m)}`;
  const proxy = `127.0.0.1:${await processes.startProxy()}`;
  // Now and then the driver never answers the request for a session, before any page is loaded.
  const startSession = () => createSession(processes, display, proxy);
  const { url, capabilities } = await startSession().catch((error) => {
    console.log(`WebKit did not start, and is started again: ${error.message}`);
    return startSession();
  });
  const sendCommand = (name, body) => sendMessage(`${url}/${name}`, body);
  await sendCommand('window/rect', viewport);
  return {
    version: capabilities.browserVersion,
    navigate: (url) => sendCommand('url', { url }),
    evaluate: (expression) =>
      sendCommand('execute/sync', { script: `return ${expression}`, args: [] }),
    perform: (actions) => sendCommand('actions', { actions }),
    screenshot: () => sendCommand('screenshot'),
  };
}
