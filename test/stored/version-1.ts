// What the files in version-1/ hold. If a format moves on, say here how the new one holds the same.

const DOWN = [0, 1, 0, 1, 0, 0, 0, 0, -1];
const UNTURNED = [1, 0, 0, 0, 1, 0, 0, 0, 1];
const SQUARE = 1.5707963268;

const SHEET = {
  kind: 'grid',
  pattern: 'triangular',
  pitch: 0.03,
  diameter: 0.019,
  outline: { shape: 'circle', radius: 0.17 },
};

const SETUP = {
  plugs: ['R4C4', 'R7C9'],
  calibration: {
    placement: {
      pose: { position: [-0.4919, -0.1333, 0.1879], rotation: UNTURNED },
      inward: -1,
      toolRotation: DOWN,
    },
    picks: [
      { tube: 'R7C11', joints: [0, -1.875985, 2.214815, -1.909626, -SQUARE, 0], residual: 0.0002 },
    ],
  },
  settings: {
    clearance: 0.021,
    speed: 0.12,
    tolerance: 0.0001,
    standoff: 0.025,
    depth: 0.04,
    acquisition: { kind: 'dwell', seconds: 0.2 },
    codes: [
      { code: 'NDD', name: 'No defect', meaning: 'sound', hasDepth: false },
      { code: 'PIT', name: 'Pitting', meaning: 'exception', hasDepth: true },
      { code: 'PLG', name: 'Plugged', meaning: 'plugged', hasDepth: false },
      { code: 'RET', name: 'Retest', meaning: 'retest', hasDepth: false },
    ],
    landmark: 'R7C9',
    checkEvery: 2,
  },
};

export const CELL = {
  format: 'jogline-job',
  formatVersion: 1,
  arm: {
    id: 'ur5e',
    limits: {
      min: [-3, -3.1, -2.8, -4, -5, null],
      max: [3, 0, 2.8, 4, 5, null],
      maxSpeed: [2, 2, 2, 3, 3, 3],
      maxAcceleration: [4, 4, 4, 5, 5, 5],
    },
  },
  tools: [
    {
      id: 't1',
      name: 'Gripper',
      offset: { xyz: [0, 0, 0.12], rpy: [0, 0, 0] },
      payload: { mass: 1.4, centre: [0, 0.01, 0.05] },
      radius: 0.02,
    },
    { id: 't2', name: 'Probe Ø16', offset: { xyz: [0, 0, 0.15], rpy: [0, 0, 0] } },
  ],
  activeTool: 't2',
  frames: [{ id: 'f1', name: 'Table', pose: { position: [-0.4, -0.3, 0], rotation: UNTURNED } }],
  activeFrame: 'f1',
  waypoints: [
    {
      id: 'w1',
      name: 'Start',
      joints: [0, -SQUARE, SQUARE, -SQUARE, -SQUARE, 0],
      pose: { position: [-0.4919, -0.1333, 0.3679], rotation: DOWN },
      tool: 't1',
      frame: null,
    },
    {
      id: 'w2',
      name: 'Above "pick"',
      joints: [0.4413162437, -1.3308688013, 1.7391773805, -1.979104906, -SQUARE, 0.4413162437],
      pose: { position: [-0.05, -0.06, 0.2], rotation: DOWN },
      tool: 't1',
      frame: 'f1',
    },
    {
      id: 'w3',
      name: '待機',
      joints: [-0.1560160349, -1.4847657681, 1.603166133, -1.6891966916, -SQUARE, -0.1560160349],
      pose: { position: [-0.54, -0.05, 0.32], rotation: DOWN },
      tool: 't1',
      frame: null,
    },
  ],
  program: [
    { id: 's1', kind: 'joint', waypoint: 'w1', speed: 0.5, blend: 0, timing: 'time-optimal' },
    { id: 's2', kind: 'line', waypoint: 'w2', speed: 0.25, blend: 0.01 },
    { id: 's3', kind: 'arc', via: 'w1', waypoint: 'w3', speed: 0.1, blend: 0 },
    { id: 's4', kind: 'set-output', output: 2, on: true },
    { id: 's5', kind: 'wait-time', seconds: 0.3, disabled: true },
    { id: 's6', kind: 'wait-input', input: 1, on: false },
    { id: 's7', kind: 'wait-operator', message: 'Turn the part over.' },
    { id: 's8', kind: 'repeat', from: 's2', times: 3 },
  ],
  inspection: { sheet: SHEET, ...SETUP, plugs: [...SETUP.plugs, 'R10C3'] },
  keepOut: {
    zones: [
      { name: 'Press', shape: 'box', centre: [0, 0.8, 0.2], size: [0.3, 0.2, 0.4], rpy: [0, 0, 1] },
      { name: 'Lamp', shape: 'sphere', centre: [0, 0.5, 0.9], radius: 0.1, off: true },
      { name: 'Back', shape: 'plane', point: [0.5, 0, 0], normal: [-1, 0, 0] },
    ],
    floor: -0.05,
    margin: 0.008,
    selfCollision: true,
  },
  method: { id: 'dls', parameters: { damping: 0.03 } },
};

const RATES = { maxSpeed: 1, maxAcceleration: 2 };

export const OWN_ARM = {
  format: 'jogline-job',
  formatVersion: 1,
  arm: {
    id: 'lift-arm',
    description: {
      formatVersion: 1,
      id: 'lift-arm',
      name: 'Lift arm',
      family: 'generic',
      chain: {
        convention: 'origins',
        links: [
          { xyz: [0, 0, 0.1], rpy: [0, 0, 0] },
          { xyz: [0, 0, 0.1], rpy: [0, 0, 0], axis: [0, 0, -1] },
          { xyz: [0.3, 0, 0], rpy: [0, 0, 0] },
          {
            xyz: [0.2, 0, 0],
            rpy: [0, 0, 0],
            drive: { name: 'Belt', slides: false, joint: 2, ratio: -1 },
          },
        ],
      },
      flange: { xyz: [0.05, 0, 0], rpy: [0, 0, 0.5] },
      joints: [
        { name: 'Turret', type: 'endless', min: null, max: null, ...RATES },
        { name: 'Lift', type: 'prismatic', min: -0.4, max: 0, ...RATES },
        { name: 'Elbow', type: 'revolute', min: -2.5, max: 2.5, ...RATES },
      ],
      home: [0, -0.2, 1],
      maxToolSpeed: 0.2,
      parts: [
        {
          name: 'the foot',
          link: 0,
          capsules: [{ from: [0, 0, 0], to: [0, 0, 0.1], radius: 0.04 }],
        },
        {
          name: 'the forearm',
          link: 3,
          capsules: [{ from: [0.3, 0, 0.2], to: [0.5, 0, 0.2], radius: 0.02 }],
          canHit: ['the foot'],
        },
      ],
      assumed: 'The accelerations are guesses.',
      unconfirmed: [{ joint: 1, limit: 'maxAcceleration' }],
      looks: [
        {
          link: 0,
          colour: '#d5d9de',
          mesh: { corner: [0, 0, 0], step: 0.001, data: 'AAAAAABkAAAAY2QA' },
        },
      ],
    },
  },
  tools: [{ id: 't1', name: 'Flange', offset: { xyz: [0, 0, 0], rpy: [0, 0, 0] } }],
  activeTool: 't1',
  frames: [],
  activeFrame: null,
  waypoints: [],
  program: [],
  inspection: {
    sheet: {
      kind: 'table',
      name: 'Mock-up',
      diameter: 0.012,
      ids: ['A1', 'A2', 'Spare'],
      rows: [1, 1, null],
      columns: [1, 2, null],
      x: [0, 0.02, 0.01],
      y: [0, 0, 0.03],
      notes: [{ tube: 'A2', note: 'Sleeved' }],
    },
    plugs: ['Spare'],
    calibration: null,
    settings: { ...SETUP.settings, landmark: null, acquisition: { kind: 'input', input: 3 } },
  },
};

export const JOURNAL_HEADER = {
  format: 'jogline-journal',
  formatVersion: 1,
  at: '2026-03-04T09:00:00.000Z',
  operator: 'Day shift',
  title: 'Spring outage',
  arm: { id: 'ur5e', name: 'UR5e', connection: 'Simulator', simulated: true },
  dryRun: false,
  sheet: SHEET,
  setup: SETUP,
  worklist: {
    order: ['R7C6', 'R7C7', 'R7C5'],
    unreachable: [{ tube: 'R1C1', reason: 'Out of reach' }],
    seconds: 12,
  },
};

const CHECK = {
  type: 'check',
  landmark: 'R7C9',
  tube: 'R8C9',
  passed: true,
  commanded: { x: 0.075, y: -0.02598, depth: 0 },
  measured: { x: 0.075, y: -0.02598, depth: 0 },
};

const visit = (tube: string, x: number, measuredDepth: number) => ({
  type: 'visit',
  tube,
  commanded: { x, y: 0, depth: 0.04 },
  measured: { x, y: 0, depth: measuredDepth },
});

/** One of each type, a minute apart. Lengths are to 0.01 mm. */
export const JOURNAL_ENTRIES = [
  { ...CHECK, measured: { ...CHECK.measured, depth: -0.00002 } },
  visit('R7C6', 0, 0.03991),
  { type: 'acquired', tube: 'R7C6' },
  visit('R7C7', 0.03, 0.0399),
  { type: 'acquired', tube: 'R7C7' },
  CHECK,
  {
    type: 'result',
    tube: 'R7C6',
    finding: { code: 'PIT', depth: 42, note: 'At 12 o’clock' },
    source: 'operator',
  },
  { type: 'result', tube: 'R7C7', finding: { code: 'NDD' }, source: 'operator' },
  { type: 'accept', tubes: ['R7C6'] },
  { type: 'skip', tube: 'R7C5', reason: 'Fouled' },
  { type: 'retest', tubes: ['R7C7'], reason: 'Noisy' },
  { type: 'setup', setup: { ...SETUP, plugs: CELL.inspection.plugs } },
  { type: 'resume', operator: 'Night shift' },
  { ...CHECK, passed: false, operator: 'Night shift' },
  { type: 'close', operator: 'Night shift' },
].map((entry, i) => ({
  at: new Date(Date.UTC(2026, 2, 4, 9, i + 1)).toISOString(),
  operator: 'Day shift',
  ...entry,
}));

export const PROFILE = {
  format: 'jogline-profile',
  formatVersion: 1,
  name: 'Bay 2',
  arm: 'lift-arm',
  address: 'ethercat://example0',
  joints: [
    {
      drive: '1',
      countsPerTurn: 4096,
      gearing: 100,
      direction: 1,
      zero: 1200,
      home: 0,
      homeSwitch: null,
      referenced: true,
      tried: true,
    },
    {
      drive: '2',
      countsPerTurn: 2000,
      gearing: 1,
      lead: 0.005,
      direction: -1,
      zero: -30,
      home: -0.01,
      homeSwitch: 1,
      referenced: true,
      tried: false,
    },
    {
      drive: '3',
      countsPerTurn: 4096,
      gearing: 50,
      direction: 1,
      zero: 0,
      home: 0.5,
      homeSwitch: -1,
      referenced: false,
      tried: false,
    },
  ],
};
