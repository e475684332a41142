/** A test of one value. */
export type Predicate<T> = (value: T) => boolean;

/** A test that narrows the type of the value that passes it. */
export type Guard<T, Narrowed extends T> = (value: T) => value is Narrowed;
