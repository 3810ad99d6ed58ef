import { Refusal } from '../api.js';

/**
 * @typedef {object} Keywords the part of JSON Schema that the service's spec uses
 * @property {string} [$ref]
 * @property {string | string[]} [type]
 * @property {string} [title]
 * @property {string} [description]
 * @property {string} [format]
 * @property {string[]} [enum]
 * @property {string[]} [required]
 * @property {boolean} [readOnly]
 * @property {Schema} [items]
 * @property {Schema} [additionalProperties]
 * @property {Record<string, Schema>} [properties]
 * @property {unknown} [default]
 * @property {string} [placeholder] the page's own: what holds while the field is empty
 * @typedef {Keywords & {'x-refers-to'?: string, 'x-series'?: string, 'x-keyed-by'?: string}} Schema
 * @typedef {{in: string, name: string, description?: string, schema: Schema}} Parameter
 */

/** @type {{components: {schemas: Record<string, Schema>}, paths: Record<string, Record<string, {parameters?: Parameter[]}>>}} */
let spec;

/** Reads the OpenAPI spec, once. A view awaits this before it draws a form. */
export async function loadSpec() {
  if (!spec) {
    const response = await fetch('v3/api-docs');
    if (!response.ok) {
      throw new Refusal(response.status, 'The service does not give its OpenAPI spec, from which the forms are drawn.');
    }
    spec = await response.json();
  }
}

/** @param {string} name */
export const schemaOf = (name) => spec.components.schemas[name];

/**
 * @param {Schema} schema
 * @returns {Schema} with what it refers to in place
 */
export function resolved({ $ref, ...own } = {}) {
  return $ref ? { ...schemaOf($ref.slice($ref.lastIndexOf('/') + 1)), ...own } : own;
}

/**
 * The fields that a user may give.
 * @param {Schema} schema
 * @returns {[string, Schema][]}
 */
export function fieldsOf({ properties = {} }) {
  return Object.entries(properties).flatMap(([name, field]) => (field.readOnly ? [] : [[name, resolved(field)]]));
}

/**
 * @param {Schema} schema
 * @param {(name: string) => boolean} wanted
 * @returns {Schema}
 */
export function only(schema, wanted) {
  return { ...schema, properties: Object.fromEntries(fieldsOf(schema).filter(([name]) => wanted(name))) };
}

/**
 * The query of a route, as if it were a document.
 * @param {string} route
 * @returns {Schema}
 */
export function queryOf(route, method = 'post') {
  const { parameters = [] } = spec.paths[`/api/v1${route}`][method];
  return {
    properties: Object.fromEntries(
      parameters
        .filter((one) => one.in === 'query')
        .map(({ name, description, schema }) => [name, { description, ...schema }]),
    ),
  };
}
