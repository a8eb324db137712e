/** What web/site.js tells the service worker. Paths are relative to it. */
declare const RELEASE: {
  id: string;
  /** What a first visit needs. */
  core: string[];
  /** Other languages, the example libraries, and the reader of zips. */
  onDemand: string[];
};
