// Firefox, headless, by WebDriver BiDi (https://w3c.github.io/webdriver-bidi/).

import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { waitForOutput } from './processes.js';

/** Firefox never sends requests for loopback to a proxy. */
const createPreferences = (proxyPort) => ({
  'network.proxy.type': 1,
  'network.proxy.http': '127.0.0.1',
  'network.proxy.http_port': proxyPort,
  'network.proxy.ssl': '127.0.0.1',
  'network.proxy.ssl_port': proxyPort,
  'network.proxy.allow_bypass': false,
  'network.proxy.failover_direct': false,
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
});

/** Gives the function that sends a command and waits for its result. */
async function connect(url) {
  const socket = new WebSocket(url);
  await once(socket, 'open');
  const waiting = new Map();
  let lastId = 0;
  socket.onmessage = ({ data }) => {
    const reply = JSON.parse(data);
    waiting.get(reply.id)?.(reply);
    waiting.delete(reply.id);
  };
  socket.onclose = () => waiting.forEach((answer) => answer({ error: 'Firefox has gone' }));
  return async (method, params) => {
    if (socket.readyState !== WebSocket.OPEN) throw new Error('Firefox has gone');
    socket.send(JSON.stringify({ id: ++lastId, method, params }));
    const { result, error, message } = await new Promise((answer) => waiting.set(lastId, answer));
    if (error) throw new Error(`${method}: ${error}: ${message}`);
    return result;
  };
}

export async function startFirefox(processes, viewport) {
  const lines = Object.entries(createPreferences(await processes.startProxy())).map(
    ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`,
  );
  fs.writeFileSync(path.join(processes.home, 'user.js'), lines.join(''));
  const flags = ['--headless', '--no-remote', '--remote-debugging-port=0'];
  const firefox = processes.start('firefox-esr', [...flags, '--profile', processes.home], {
    MOZ_CRASHREPORTER_DISABLE: '1',
  });
  const sendMessage = await connect(
    `${await waitForOutput(firefox, /listening on (ws:\S+)\n/)}/session`,
  );
  const { capabilities } = await sendMessage('session.new', { capabilities: {} });
  const { context } = await sendMessage('browsingContext.create', { type: 'tab' });
  await sendMessage('browsingContext.setViewport', { context, viewport });
  return {
    version: capabilities.browserVersion,
    navigate: (url) => sendMessage('browsingContext.navigate', { context, url, wait: 'complete' }),
    async evaluate(expression) {
      const params = { expression, target: { context }, awaitPromise: true };
      const { result, exceptionDetails } = await sendMessage('script.evaluate', params);
      if (exceptionDetails) throw new Error(exceptionDetails.text);
      return result.value;
    },
    perform: (actions) => sendMessage('input.performActions', { context, actions }),
    screenshot: async () =>
      (await sendMessage('browsingContext.captureScreenshot', { context })).data,
  };
}
