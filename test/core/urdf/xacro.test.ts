import { describe, expect, it } from 'vitest';
import { Arguments } from '../../../core/urdf/xacro/arguments';
import { Documents } from '../../../core/urdf/xacro/documents';
import { expandXacro } from '../../../core/urdf/xacro/expand';
import { joint, read, refusal, robot, sourceOf } from './robots';

const file = (body) => `<robot xmlns:xacro="http://www.ros.org/wiki/xacro">${body}</robot>`;
const property = (name, value, more = '') =>
  `<xacro:property name="${name}" value="${value}" ${more}/>`;
const macro = (name, params, body) =>
  `<xacro:macro name="${name}" params="${params}">${body}</xacro:macro>`;
const include = (filename, more = '') => `<xacro:include filename="${filename}" ${more}/>`;
const out = (value) => `<out v="${value}"/>`;

/** The `v` of each element that comes out. */
function expanded(body, others = {}, args = {}) {
  const documents = new Documents(
    sourceOf({ 'p/a.xacro': file(body), ...others }),
    'p/a.xacro',
    [],
  );
  const result = expandXacro(documents.xml('p/a.xacro'), documents, new Arguments(args), []);
  return result.robot.children.map(({ attributes }) => attributes.get('v'));
}

const refused = (body, others = {}) => refusal({ 'p/a.xacro': file(body), ...others }).message;

describe('an expression has the value that Python gives it', () => {
  it.each([
    ['1/2', '0.5'],
    ['4/2', '2.0'],
    ['-7//2', '-4'],
    ['-7%3', '2'],
    ['-2**2', '-4'],
    ['2**3**2', '512'],
    ['2**-1', '0.5'],
    ['1-2-3', '-4'],
    ['.5e1+1.', '6.0'],
    ['radians(180)', '3.141592653589793'],
    ['math.atan2(1,1)*4', '3.141592653589793'],
    ['round(2.5)', '2'],
    ["int('12')+float('0.5')", '12.5'],
    ['max(1,3,2)', '3'],
    ['3>2>2', 'False'],
    ['0 or 5 and 6', '6'],
    ["'a' if 1==1.0 else nothing", 'a'],
    ["'b' not in ['a','b']", 'False'],
    ["'1 2 3'.split()[-1]", '3'],
    ["'ur5e'[2:]+str(1)", '5e1'],
    ["' '.join([str(i*i) for i in range(4) if i])", '1 4 9'],
    ["'%s_%d' % ('a',2)", 'a_2'],
    ["dict(a=1).get('b',2)", '2'],
  ])('%s is %s', (expression, value) => {
    expect(expanded(out(`\${${expression}}`))).toEqual([value]);
  });
});

describe('a xacro', () => {
  it.each([
    [
      'computes a property when it is used',
      property('a', '${2*b}') + property('b', '3') + out('${a}'),
      ['6'],
    ],
    [
      'lets a property be changed by itself',
      property('a', '1') + property('a', '${a+1}', 'lazy_eval="false"') + out('${a}'),
      ['2'],
    ],
    [
      'keeps a macro’s properties to it',
      property('a', '1') +
        macro('m', '', property('a', '2') + out('${a}')) +
        '<xacro:m/>' +
        out('${a}'),
      ['2', '1'],
    ],
    [
      'hands a property to the caller',
      macro('m', '', property('a', '2', 'scope="parent"')) + '<xacro:m/>' + out('${a}'),
      ['2'],
    ],
    [
      'fills in defaults',
      property('c', '7') +
        macro('m', "a b:='1 2' c:=^ d:=^|${1+1}", out('${a} ${b} ${c} ${d}')) +
        '<xacro:m a="x"/>',
      ['x 1 2 7 2'],
    ],
    [
      'inserts blocks',
      macro('m', '*a **b', '<xacro:insert_block name="b"/><xacro:insert_block name="a"/>') +
        `<xacro:m>${out(1)}<b>${out(2)}${out(3)}</b></xacro:m>`,
      ['2', '3', '1'],
    ],
    [
      'counts down by recursion',
      macro('m', 'n', `<xacro:if value="\${n}">${out('l${n}')}<xacro:m n="\${n-1}"/></xacro:if>`) +
        '<xacro:m n="2"/>',
      ['l2', 'l1'],
    ],
    [
      'takes false for false',
      `<xacro:arg name="a" default="false"/><xacro:if value="$(arg a)">${out(1)}</xacro:if><xacro:unless value="$(arg a)">${out(2)}</xacro:unless>`,
      ['2'],
    ],
    ['leaves an escaped expression alone', out('$${a}'), ['${a}']],
    [
      'of the old kind needs no prefix',
      `<property name="a" value="2"/><macro name="m" params="b">${out('${a*b}')}</macro><m b="3"/>`,
      ['6'],
    ],
    [
      'of the old kind uses what comes later',
      '<xacro:m/>' + macro('m', '', out('${a}')) + property('a', '4'),
      ['4'],
    ],
  ])('%s', (_, body, values) => {
    expect(expanded(body)).toEqual(values);
  });

  it('includes by package, by pattern and under a name', () => {
    const others = {
      'other/b.xacro': file(property('x', '1') + macro('m', '', out('${x}'))),
      'p/parts/1.xml': file(out('one')),
      'p/parts/2.xml': file(out('two')),
    };
    const body = include('$(find other)/b.xacro', 'ns="b"') + property('x', '2') + '<xacro:b.m/>';
    expect(expanded(body + out('${x + b.x}') + include('parts/*.xml'), others)).toEqual([
      '1',
      '3',
      'one',
      'two',
    ]);
  });

  it('loads YAML, with its units', () => {
    const others = {
      'p/c.yaml': '\uFEFFj:\r\n  max: !degrees 180\r\n  d: [!millimeters 5, 2]\r\n  locked: no',
    };
    const body = property('c', "${xacro.load_yaml('c.yaml')}");
    const values = out("${c['j']['max']} ${c.j.d[0]} ${c.j.d[1]} ${c.j.locked}");
    expect(expanded(body + values, others)).toEqual(['3.141592653589793 0.005 2 False']);
  });

  it('takes nothing from this computer’s environment', () => {
    expect(expanded(out('$(optenv PATH none)'))).toEqual(['none']);
    expect(expanded(out('$(env PATH)'), {}, { PATH: 'given' })).toEqual(['given']);
  });
});

describe('an argument', () => {
  const files = {
    'a.xacro': robot(
      '<xacro:arg name="model" default="none"/>',
      include('$(arg model)/$(arg model).xacro'),
    ),
    'small/small.xacro': file(joint('j', 'root', 'a', { xyz: '0 0 ${1/4}' })),
    'large/large.xacro': file(joint('j', 'root', 'a', { xyz: '0 0 $(arg height)' })),
  };

  it('chooses the arm', () => {
    const { description, args } = read(files, { args: { model: 'small' } });
    expect(description.chain.links[0].xyz).toEqual([0, 0, 0.25]);
    expect(args).toEqual([{ name: 'model', value: 'small' }]);
  });

  it('is blamed for a missing file, with the values that would find one', () => {
    expect(refusal(files).blamed).toEqual({
      name: 'model',
      value: 'none',
      suggestions: ['large', 'small'],
    });
  });

  it('is asked for if it has no default', () => {
    expect(refusal(files, { args: { model: 'large' } }).blamed).toEqual({
      name: 'height',
      value: null,
    });
  });

  it('is reported if the file has no use for it', () => {
    const { warnings } = read(files, { args: { model: 'small', modle: 'large' } });
    expect(warnings).toEqual([expect.stringMatching(/no argument "modle".*are "model"/)]);
  });

  it('is traced to the included line that it spoils', () => {
    const { message } = refusal(files, { args: { model: 'large', height: '0,5' } });
    expect(message).toMatch(/^large\/large.xacro: line 3: .*xyz="0 0 0,5" has a comma/);
  });
});

describe('no expression runs as code', () => {
  it.each([
    "__import__('os').getcwd()",
    "open('a.xacro').read()",
    "eval('1')",
    "''.__class__",
    "''.constructor",
    "sin.constructor('return 1')()",
    "dict()['__proto__']",
    'dict().constructor',
    'math.lookUp',
    'globalThis',
    'process.pid',
    '(lambda: 1)()',
  ])('%s is refused', (expression) => {
    expect(refused(out(`\${${expression}}`))).toMatch(/^p\/a.xacro: line 1: In "\$\{/);
  });

  it('and no tag in YAML', () => {
    const others = { 'p/c.yaml': 'a: !!python/object/apply:os.getcwd []' };
    expect(refused(out("${load_yaml('c.yaml')}"), others)).toMatch(
      /c.yaml: line 1: .*not valid YAML/,
    );
  });
});

describe('a runaway ends', () => {
  const levels = (make) => Array.from({ length: 40 }, (_, i) => make(i + 1, i)).join('');
  const aliases = levels((n, last) => `a${n}: &a${n} [*a${last}, *a${last}]\n`);
  it.each([
    [
      'a macro that calls itself',
      macro('m', '', '<xacro:m/>') + '<xacro:m/>',
      /nested more than 400/,
    ],
    [
      'macros that double',
      macro('m0', '', '') +
        levels((n, last) => macro(`m${n}`, '', `<xacro:m${last}/>`.repeat(2))) +
        '<xacro:m40/>',
      /more than 1000000 steps/,
    ],
    [
      'texts that double',
      property('p0', 'ab') +
        levels((n, last) => property(`p${n}`, `\${p${last}}`.repeat(2))) +
        out('${p40}'),
      /over 100000 long/,
    ],
    [
      'properties in a ring',
      property('a', '${b}') + property('b', '${a}') + out('${a}'),
      /defined by itself/,
    ],
    ['includes in a ring', include('b.xacro'), /b.xacro: line 1: p\/a.xacro includes itself/],
    ['a long range', out('${range(10**9)}'), /over 100000 long/],
    ['a tower of powers', out('${int(9**9**9**9)}'), /no whole number/],
    ['deep brackets', out(`\${${'('.repeat(5000)}}`), /nested more than 400/],
    ['aliases that double', out("${load_yaml('c.yaml')}"), /aliases/],
  ])('in %s', (_, body, message) => {
    const others = { 'p/b.xacro': file(include('a.xacro')), 'p/c.yaml': `a0: &a0 [1]\n${aliases}` };
    expect(refused(body, others)).toMatch(message);
  });
});

it.each([
  [out('${0,5*2}'), /Write decimals with a point/],
  [property('a', '0,5') + out('${2*a}'), /"0,5" is not a number. Write decimals with a point/],
  [out("${'open}"), /"'open" is not understood/],
  [out('${1/0}'), /divides by zero/],
  [out('${lenght}'), /"lenght" is not defined/],
  ['<xacro:arm/>', /no macro "arm"/],
  [macro('m', 'a', '') + '<xacro:m/>', /needs "a"/],
  [macro('m', 'a', '') + '<xacro:m a="1" b="2"/>', /no parameter "b"/],
  [macro('arm', '', ''), /only defines macros: choose the file that calls "arm"/],
  [include('$(find other)/b.xacro'), /package of .*other.* was not found/],
  ["\n${xacro.fatal('Wrong model')}", /line 2: .*The file itself says: Wrong model/],
])('names the fault in %s', (body, message) => {
  expect(refused(body)).toMatch(message);
});
