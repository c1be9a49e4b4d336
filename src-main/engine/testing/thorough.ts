/** Further designs for a slow Monte Carlo test. They run under `npm test -- unit --mode thorough`. */
export const ifThorough = (...cases) => (import.meta.env.MODE === 'thorough' ? cases : []);
