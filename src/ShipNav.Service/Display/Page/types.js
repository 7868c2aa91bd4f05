// The shapes of what the service sends; docs/http.md and docs/fix-record.md describe them.

/**
 * @typedef {{ latitude: number, longitude: number }} Place
 * @typedef {Place & { name: string, kind?: string }} Mark
 * @typedef {{ kind: string, mark?: string, secondMark?: string, used: boolean }} Subject
 * @typedef {Subject & { ageSeconds: number, residual: number, text: string, ratios: number[] }} Reading
 * @typedef {Subject & Place & { source: string, shape: 'circle' | 'ray' | 'hyperbola' | 'arc', marks: Place[] }} Line
 * @typedef {{ semiMajor: number, semiMinor: number, orientation: number }} Ellipse
 * @typedef {Place & { id: string, title: string, odds: string, needs: string[], ellipse95: Ellipse }} Candidate Where she may be.
 * @typedef {Partial<Place> & AlarmMembers} Alarm
 */

/**
 * @typedef {object} AlarmMembers
 * @property {string} code
 * @property {string} [source]
 * @property {string} [mark]
 * @property {string} text
 * @property {string} [since]
 * @property {'caution' | 'warning' | 'alarm'} priority
 * @property {boolean} acknowledged
 */

/**
 * @typedef {object} Setup
 * @property {string} version
 * @property {'anyone' | 'token' | 'nobody'} actions
 * @property {number} alertLimit The configured one.
 * @property {boolean} firstRun
 * @property {{ name: string, alertLimit: number }[]} waters
 */

/**
 * @typedef {object} State
 * @property {string} now
 * @property {Fix} fix
 * @property {{ headline: string, detail: string, tone: 'usual' | 'checked' | 'changed' | 'danger' }} banner
 * @property {number} alertLimit
 * @property {number} marksVersion
 * @property {Candidate[]} [tracks]
 * @property {Party[]} sources
 * @property {Party[]} marks
 * @property {Line[]} lines
 */

/**
 * @typedef {object} Fix
 * @property {string} time
 * @property {'fix' | 'dead-reckoning' | 'none'} status
 * @property {number} [latitude]
 * @property {number} [longitude]
 * @property {Ellipse} [ellipse95]
 * @property {number} [course]
 * @property {number} [speed]
 * @property {number} [heading]
 * @property {{ set: number, drift: number }} [current]
 * @property {{ state: 'safe' | 'caution' | 'unsafe', protectionLevel?: number }} integrity
 * @property {Alarm[]} alarms
 */

/**
 * @typedef {object} Party A source or a mark.
 * @property {string} name
 * @property {string} state
 * @property {{ name: string, text: string }[]} learnt
 * @property {Reading[]} [readings]
 * @property {number} [ageSeconds]
 * @property {number} [linesPerSecond]
 * @property {number} [lines]
 * @property {number} [refused]
 */

export {};
