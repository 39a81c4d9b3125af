/** The most that is read. Each is far more than a real robot needs. */
export const MAX_FILE_BYTES = 16 * 2 ** 20;
export const MAX_YAML_BYTES = 2 ** 20;
/** Of a xacro with all that it includes and loads. */
export const MAX_TOTAL_BYTES = 32 * 2 ** 20;
export const MAX_FILES = 1000;
export const MAX_ELEMENTS = 200_000;
export const MAX_LINKS = 5000;
/** Visual and collision shapes on one arm. */
export const MAX_SHAPES = 5000;
/** Of elements, macro calls, includes, properties and brackets within each other. */
export const MAX_NESTING = 400;
/** Elements visited and operations computed while a xacro is expanded. */
export const MAX_STEPS = 1_000_000;
/** Of a text or a list that an expression makes. */
export const MAX_LENGTH = 100_000;
