/** The type of a matrix entry. The kernel is built twice: as written, and with f32 here. */
export type Real = f64;
