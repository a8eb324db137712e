// Derivation trees. They are a file of their own, fetched by a page whose language draws them.

export { default as styles } from '../shared/derivation.css';
export { createDerivationView } from '../shared/derivation.js';
