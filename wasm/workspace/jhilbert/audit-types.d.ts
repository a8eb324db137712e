// The result of `proofglass audit`.

import type { Assumption } from '../../types/index.js';

export type Status = 'assumed' | 'proved' | 'circular' | 'modelled';

/** A file's export of an interface. */
export interface Proof {
  file: string;
  /** Only a valid export counts. */
  ok: boolean;
  /** It holds only for particular arguments, and so discharges no import. */
  isModel?: true;
  /** The parameters of the interface. */
  parameters: string[];
  /** The interfaces whose statements it depends on. */
  uses: string[];
  /** The codes of its own unchecked assumptions, if it has any. */
  assumes?: string[];
}

export interface AuditedProof extends Proof {
  warnings: number;
  assumptions: Assumption[];
  expectedToFail?: true;
}

export interface AuditedInterface {
  path: string;
  status: Status | 'notation' | 'invalid';
  /** Unknown for one outside the audited directories. */
  statements?: number;
  proofs: AuditedProof[];
  restsOn: string[];
  /** If it is proved only on unchecked assumptions: their codes. */
  assumes?: string[];
}

export interface Audit {
  interfaces: AuditedInterface[];
  circles: string[][];
}
