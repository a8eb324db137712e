// The fuzz targets, one to a line. `steps` are those of steps.c, taken in order on each input;
// `path` names the input's first file unless the input does; `seeds` picks among the samples.

const ALL = 'check tokens outline inspect complete steps unfold edit limits';
const WIKI = /\.wiki$|\/[^.]+$/;

// prettier-ignore
export const TARGETS = {
  reader: { language: 'jhilbert', path: 'main.jh', seeds: /\.jhi?$/, steps: 'check tokens' },
  wiki: { language: 'jhilbert', path: 'Main/Page.wiki', seeds: WIKI, steps: 'check tokens outline links' },
  library: { language: 'jhilbert', path: 'main.jh', seeds: /\.jh$/, compiled: true, steps: 'check inspect steps axioms' },
  inspection: { language: 'jhilbert', path: 'main.jh', steps: `${ALL} axioms links compile` },
  assist: { language: 'jhilbert', path: 'main.jh', seeds: /\.jh$/, steps: 'assist complete unfold limits' },
  grade: { language: 'jhilbert', path: 'main.jh', seeds: /\.jh$/, steps: 'grade' },
  metamath: { language: 'metamath', path: 'main.mm', steps: `${ALL} axioms definitions slice contents assist grade` },
  automath: { language: 'automath', path: 'main.aut', steps: `${ALL} axioms` },
  logic: { language: 'logic', path: 'main.ll', steps: `${ALL} format run` },
  gentzen: { language: 'gentzen', path: 'main.gentzen', steps: `${ALL} axioms run` },
  jonprl: { language: 'jonprl', path: 'main.jonprl', steps: ALL },
};
