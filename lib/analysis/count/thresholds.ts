/** Every threshold in the choice of the count. docs/model.md gives the reasons. */
export const THRESHOLDS = Object.freeze({
  /** There is structure if its p-value is at most this. */
  level: 0.05,
  /** The simulations of a fit's own test. `significance` makes more. */
  replicates: 199,
  /** Memory is allowed for once it stands this many standard errors above none. */
  memory: 2,
  /** A stationary series may stray from its lags by this share more than its steps suggest. */
  misfit: 0.1,
  /** However many edges there are, measured memory is trusted only as far as this many would show. */
  mostDimensions: 20,
  /** Penalties this many times smaller than the largest are not tried, so exact copies make no level. */
  widestRange: 1000,
  /** Another level is listed if it lives this share as long as the longest-lived. */
  listed: 1 / 3,
  /** The answer is called shaky if its steadiness is below this. */
  shaky: 0.85,
  /** Another level is called a rival if it lives this share as long as the answer. */
  rival: 0.8,
});
