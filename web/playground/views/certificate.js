// Downloads the open file's Metamath certificate.

import { formatCount } from '../../shared/verdicts.js';
import { runCommand, showNotice } from '../widgets/notices.js';
import { downloadBlob } from './transfer.js';

const MAX_LISTED_NAMES = 5;

/** @param {import('./page.js').Page} page */
export const downloadCertificate = ({ session }) =>
  runCommand('The certificate cannot be made', async () => {
    const { path } = session;
    const { bytes, diagnostics, unconverted } = await session.query('convert', path, {
      to: 'metamath',
    });
    if (!bytes) {
      const error = diagnostics.find(({ severity }) => severity === 'error');
      throw new Error(error ? `line ${error.line}: ${error.message}` : 'the file does not check');
    }
    const fileName = `${path.replace(/^.*\/|\.(jh|wiki)$/gi, '')}.mm`;
    downloadBlob(new Blob([new Uint8Array(bytes)]), fileName);
    if (unconverted.length === 0) return;
    const names = unconverted.slice(0, MAX_LISTED_NAMES).map(({ name }) => name);
    if (unconverted.length > names.length) names.push('…');
    const count = formatCount(unconverted.length, 'theorem');
    showNotice(`${fileName} has no proof of ${count}: ${names.join(', ')}. Its comments say why.`);
  });
