/** The page's JavaScript module. */
export const script: string;
/** The page's style sheet. */
export const style: string;
/** The page's icon, as SVG. */
export const icon: string;
/** A digest of all three, for cache keys. */
export const version: string;
