// Random well-typed programs. Each fragment is generated twice: as text, and as a JavaScript function
// that does what the text means, so that the interpreter has something to be compared with.
//
// A fragment is { text, run }. `run(env)` takes one step and returns the next as a thunk. In `env`, an
// input is a value and an output is a function; a value of a `~` type is such a function too.

const NUMBER = { tag: 'number' };
const UNIT = { tag: 'unit' };
const SYMBOLS = { not: '~', list: '..', box: '[]', loop: '@', var: 'var', maybe: 'maybe' };

const formatType = ({ tag, a, b }) =>
  ({ number: '|\\|', unit: '++' })[tag] ??
  (b
    ? `(${formatType(a)} ${tag === 'and' ? '/\\' : '\\/'} ${formatType(b)})`
    : `(${SYMBOLS[tag]} ${formatType(a)})`);

const isSameType = (a, b) => formatType(a) === formatType(b);

const PRELUDE = `<- "stdlib"; <- "iolib"; <- "varlib";
{
  maybe [t];
  none : () / (|- $1(maybe t));
  later : (*g |- $1(t), *d) / (*g |- $1(maybe t), *d);
  case : (*g |- *d; $1(t), *g |- *d) / ($1(maybe t), *g |- *d);
  none $1 case $1 = [n, _ /] n;
  later $1 case $1 = [f, _, s /] f + s;
  -> ?maybe none later case;
};
boxed : ($1(*g) |- $2(?r)) / ($1([] *g) |- $2([] ?r));
boxed = [f / g, k] neces g k [h, r] f h r;
`;

const makeFragment = (text, run) => ({ text, run: (env) => () => run(env) });

/** A premise's function: `call(env)` gives what takes the values of its own objects. */
function makeLambda(own, body) {
  const bindValues = (env, values) => ({
    ...env,
    ...Object.fromEntries(own.map(({ name }, i) => [name, values[i]])),
  });
  return {
    text: `([${own.map(({ name }) => name)}] ${body.text})`,
    call:
      (env) =>
      (...values) =>
        body.run(bindValues(env, values)),
  };
}

class Generator {
  names = 0;
  rules = [];
  output = [];

  constructor(random) {
    this.random = random;
  }

  /** Without `~` if `plain`: such a value can be made without going on with the program. */
  generateType(depth = 2, plain = false) {
    const tags = [
      'and',
      'or',
      'list',
      'var',
      'maybe',
      'box',
      'loop',
      ...(plain ? [] : ['not', 'not']),
    ];
    if (depth === 0 || this.random(3) === 0) return this.random(4) ? NUMBER : UNIT;
    const tag = this.random.pick(tags);
    const makePart = () => this.generateType(depth - 1, plain || tag === 'box' || tag === 'loop');
    return { tag, a: makePart(), b: tag === 'and' || tag === 'or' ? makePart() : undefined };
  }

  makeInput = (type) => ({ name: `x${this.names++}`, type, input: true });
  makeOutput = (type) => ({ name: `k${this.names++}`, type, input: false });

  /** A function with these own objects, whose body `make` gives from the new scope. */
  makeFunction(scope, own, make) {
    return makeLambda(
      own,
      make({ ...scope, depth: scope.depth - 1, variables: [...scope.variables, ...own] }),
    );
  }

  /** A function that sends a value of the type to its one output. */
  makeProducer(scope, type) {
    const k = this.makeOutput(type);
    return this.makeFunction(scope, [k], (inner) => this.sendValue(inner, k));
  }

  /** A function with these inputs that goes on with the program. */
  makeContinuation = (scope, ...types) =>
    this.makeFunction(scope, types.map(this.makeInput), (inner) => this.generateCommand(inner));

  /** Makes a value of the type, names it, and goes on as `make` says. */
  withValue(scope, type, make) {
    const x = this.makeInput(type);
    const [f, g] = [
      this.makeProducer(scope, type),
      this.makeFunction(scope, [x], (inner) => make(inner, x)),
    ];
    return makeFragment(`${f.text} + ${g.text}`, (env) => f.call(env)(g.call(env)));
  }

  /** Sends a value to `k`, an output or a `~` input. */
  sendValue(scope, k) {
    const type = k.input ? k.type.a : k.type;
    const x = this.random.pick(scope.variables.filter((v) => v.input && isSameType(v.type, type)));
    if (x && this.random(3))
      return makeFragment(`init ${x.name} ${k.name}`, (env) => env[k.name](env[x.name]));
    if (scope.depth > 0 && this.random(3) === 0)
      return this.generateCommand(scope, (inner) => this.sendValue(inner, k));
    return MAKE[type.tag].call(this, scope, k.name, type);
  }

  /** Does something, and ends as `end` says; by default at any output. */
  generateCommand(scope, end) {
    if (scope.depth <= 0) return end ? end(scope) : this.sendValue(scope, scope.exit);
    const next = (inner) => (end ? end(inner) : this.generateCommand(inner));
    const makeNext = (inner, ...types) => this.makeFunction(inner, types.map(this.makeInput), next);
    const x = this.random.pick(scope.variables.slice(-6));
    const choice = this.random(10);
    if (choice < 5 && x)
      return x.input
        ? USE[x.type.tag].call(this, scope, x, makeNext)
        : this.generateExit(scope, x, next);
    if (choice < 6 && this.rules.length > 0) return this.invokeRule(scope, makeNext);
    return this.withValue(scope, this.generateType(), (inner, y) =>
      USE[y.type.tag].call(this, inner, y, makeNext),
    );
  }

  generateExit(scope, k, next) {
    return this.random(4)
      ? next({ ...scope, depth: scope.depth - 1 })
      : this.sendValue({ ...scope, depth: 0 }, k);
  }

  /** The body of `count` or `fold`, which gets some inputs and sends the next state. */
  makeLoopBody(scope, types, state) {
    const k = this.makeOutput(state);
    return this.makeFunction(scope, [...types.map(this.makeInput), k], (inner) =>
      this.sendValue(inner, k),
    );
  }

  /** A rule with one premise, which it invokes twice. */
  defineRule() {
    const [name, from, to] = [`r${this.names++}`, this.generateType(), this.generateType(2, true)];
    const [x, k, y] = [this.makeInput(from), this.makeOutput(to), this.makeInput(NUMBER)];
    const body = this.generateCommand({ depth: 3, variables: [x, k, y], exit: k, io: true });
    const type = `(*g |- $1(|\\|), *d) / ($1(iosys), $2(${formatType(from)}), *g |- $3(${formatType(to)}), *d)`;
    const text = `${name} : ${type};\n${name} = [f / io, ${x.name}, ${k.name}] f + f + [${y.name}] ${body.text};\n`;
    const call = (f, value, out) =>
      f(() => f((n) => body.run({ [x.name]: value, [k.name]: out, [y.name]: n })));
    this.rules.push({ name, from, to, text, call });
  }

  invokeRule(scope, makeNext) {
    const rule = this.random.pick(this.rules);
    if (!scope.io) return this.sendValue(scope, scope.exit);
    return this.withValue(scope, rule.from, (inner, x) => {
      const [f, g] = [this.makeProducer(inner, NUMBER), makeNext(inner, rule.to)];
      return makeFragment(`${rule.name} io ${x.name} ${f.text} + ${g.text}`, (env) =>
        rule.call(f.call(env), env[x.name], g.call(env)),
      );
    });
  }
}

/** For each kind of type, a way to send a new value to the variable named `k`. */
const MAKE = {
  unit: (scope, k) => makeFragment(`true ${k}`, (env) => env[k]()),
  number(scope, k) {
    const n = this.random(5);
    return makeFragment(`${n} ${k}`, (env) => env[k](n));
  },
  and(scope, k, { a, b }) {
    const [f, g] = [this.makeProducer(scope, a), this.makeProducer(scope, b)];
    return makeFragment(`split/and ${k} ${f.text} ${g.text}`, (env) =>
      f.call(env)((x) => g.call(env)((y) => env[k]([x, y]))),
    );
  },
  or(scope, k, { a, b }) {
    const side = this.random.pick(['left', 'right']);
    const f = this.makeProducer(scope, side === 'left' ? a : b);
    return makeFragment(`${side}/or ${k} ${f.text}`, (env) =>
      f.call(env)((value) => env[k]({ side, value })),
    );
  },
  list(scope, k, type) {
    if (type.a === NUMBER && this.random(2))
      return makeFragment(`"ab" ${k}`, (env) => env[k]([97, 98]));
    if (scope.depth <= 0 && this.random(3)) return makeFragment(`nil ${k}`, (env) => env[k]([]));
    return this.withValue(scope, type.a, (inner, { name: x }) =>
      this.withValue(inner, type, (_, { name: l }) =>
        makeFragment(`cons ${x} ${l} ${k}`, (env) => env[k]([env[x], ...env[l]])),
      ),
    );
  },
  not(scope, k, { a }) {
    // The output `j` is used as an input, so it is sent the rest of the invocation.
    const [j, g] = [`j${this.names++}`, this.makeContinuation(scope, a)];
    return makeFragment(`([${j}] init ${j} + ${g.text}) + [${j}] init ${j} ${k}`, (env) =>
      env[k](g.call(env)),
    );
  },
  var(scope, k, { a }) {
    return this.withValue(scope, a, (_, { name: x }) =>
      makeFragment(`new ${x} ${k}`, (env) => env[k]({ content: env[x] })),
    );
  },
  maybe(scope, k, { a }) {
    if (this.random(3) === 0) return makeFragment(`none ${k}`, (env) => env[k](null));
    const f = this.makeProducer(scope, a);
    return makeFragment(`later ${k} ${f.text}`, (env) => env[k](f.call(env)));
  },
  box(scope, k, { a }) {
    const boxes = scope.variables.filter((v) => v.input && v.type.tag === 'box' && this.random(2));
    const r = this.makeOutput(a);
    const own = [...boxes.map(({ type }) => this.makeInput(type.a)), r];
    const f = this.makeFunction({ depth: scope.depth, variables: [], exit: r }, own, (inner) =>
      this.sendValue(inner, r),
    );
    const text = `${this.random.pick(['neces', 'boxed'])} ${boxes.map(({ name }) => name).join(' ')} ${k} ${f.text}`;
    return makeFragment(text, (env) => f.call(env)(...boxes.map(({ name }) => env[name]), env[k]));
  },
  loop(scope, k, { a }) {
    return this.withValue(scope, NUMBER, (inner, { name: x }) => {
      const [state, again, exit] = [
        this.makeInput(NUMBER),
        this.makeOutput(NUMBER),
        this.makeOutput(a),
      ];
      const inputs = inner.variables.filter(({ input }) => input);
      const f = this.makeFunction(
        { ...inner, variables: inputs, exit },
        [state, again, exit],
        (body) => this.generateCommand(body),
      );
      const runLoop = (env, value) => f.call(env)(value, (next) => runLoop(env, next), env[k]);
      return makeFragment(`loop ${x} ${k} ${f.text}`, (env) => runLoop(env, env[x]));
    });
  },
};

/** Runs `body` on each item and a state, for `count` and `fold`. */
const foldItems = (items, state, k, body) =>
  items.length === 0
    ? k(state)
    : body(...items[0], state, (next) => foldItems(items.slice(1), next, k, body));

function generateIteration(generator, scope, x, makeNext, rule, types, items) {
  const state = generator.generateType(1);
  return generator.withValue(scope, state, (inner, { name: y }) => {
    const [f, g] = [
      generator.makeLoopBody(inner, [...types, state], state),
      makeNext(inner, state),
    ];
    return makeFragment(`${rule} ${x} ${y} ${f.text} + ${g.text}`, (env) =>
      foldItems(items(env[x]), env[y], g.call(env), f.call(env)),
    );
  });
}

function forwardValue(scope, { name, type }, makeNext) {
  const g = makeNext(scope, type);
  return makeFragment(`init ${name} + ${g.text}`, (env) => g.call(env)(env[name]));
}

/** For each kind of type, a way to use the input `x`; `makeNext(scope, ...types)` goes on. */
const USE = {
  unit: forwardValue,
  box: forwardValue,
  number(scope, { name: x }, makeNext) {
    const choice = this.random(6);
    if (choice === 0)
      return generateIteration(this, scope, x, makeNext, 'count', [], (n) => Array(n).fill([]));
    if (choice === 1) {
      return this.withValue(scope, NUMBER, (inner, { name: y }) => {
        const cases = [0, 1, 2].map(() => makeNext({ ...inner, depth: inner.depth - 1 }));
        return makeFragment(`cmp ${x} ${y} ${cases.map(({ text }) => text).join(' ')}`, (env) =>
          cases[Math.sign(env[x] - env[y]) + 1].call(env)(),
        );
      });
    }
    const writes = scope.io && choice > 2;
    const g = makeNext(scope, writes ? UNIT : NUMBER);
    return writes
      ? makeFragment(
          `outbyte io ${x} + ${g.text}`,
          (env) => (this.output.push(env[x] % 256), g.call(env)()),
        )
      : makeFragment(`succ ${x} + ${g.text}`, (env) => g.call(env)(env[x] + 1));
  },
  and(scope, { name: x, type }, makeNext) {
    const side = this.random(2);
    const g = makeNext(scope, side ? type.b : type.a);
    return makeFragment(`${side ? 'right' : 'left'}/and ${x} ${g.text}`, (env) =>
      g.call(env)(env[x][side]),
    );
  },
  or(scope, { name: x, type }, makeNext) {
    const [left, right] = [makeNext(scope, type.a), makeNext(scope, type.b)];
    return makeFragment(`split/or ${x} ${left.text} ${right.text}`, (env) =>
      ({ left, right })[env[x].side].call(env)(env[x].value),
    );
  },
  list(scope, { name: x, type }, makeNext) {
    return generateIteration(this, scope, x, makeNext, 'fold', [type.a], (list) =>
      list.map((item) => [item]),
    );
  },
  not(scope, x, makeNext) {
    return this.random(2)
      ? forwardValue(scope, x, makeNext)
      : this.sendValue({ ...scope, depth: 0 }, x);
  },
  var(scope, { name: x, type }, makeNext) {
    const g = makeNext(scope, type.a);
    if (this.random(2))
      return makeFragment(`get ${x} ${g.text}`, (env) => g.call(env)(env[x].content));
    const f = this.makeLoopBody(scope, [type.a], type.a);
    return makeFragment(`modify ${x} ${f.text} + ${g.text}`, (env) =>
      f.call(env)(env[x].content, (y) => g.call(env)((env[x].content = y))),
    );
  },
  maybe(scope, { name: x, type }, makeNext) {
    const [none, some] = [makeNext(scope), makeNext(scope, type.a)];
    return makeFragment(`case ${x} ${none.text} ${some.text}`, (env) =>
      env[x] ? env[x](some.call(env)) : none.call(env)(),
    );
  },
  loop(scope, { name: x, type }, makeNext) {
    const [f, g] = [
      this.makeLoopBody(scope, [type.a], NUMBER),
      makeNext(scope, { tag: 'loop', a: NUMBER }),
    ];
    return makeFragment(`lcopy ${x} ${f.text} + ${g.text}`, (env) =>
      f.call(env)(env[x], g.call(env)),
    );
  },
};

/** A program, what it prints within some steps, and whether it has ended by then. */
export function generateProgram(random, maxSteps = 20_000) {
  const generator = new Generator(random);
  for (let count = random(3); count > 0; count--) generator.defineRule();
  const exit = generator.makeOutput(UNIT);
  const body = generator.generateCommand({
    depth: 6 + random(6),
    variables: [exit],
    exit,
    io: true,
  });
  const rules = generator.rules.map(({ text }) => text).join('');
  const text = `${PRELUDE}${rules}main : () / ($1(iosys) |- $2(++));\nmain = [io, ${exit.name}] ${body.text};\n-> main;\n`;
  let step = body.run({ [exit.name]: () => null });
  for (let count = 0; step && count < maxSteps; count++) step = step();
  return { text, output: Buffer.from(generator.output).toString('latin1'), ends: !step };
}
