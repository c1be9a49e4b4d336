/** Further cases of a slow test. They run under `npm test -- thorough`. */
export const ifThorough = (...cases) => (process.env.SPECTRAFOLIO_THOROUGH ? cases : []);
