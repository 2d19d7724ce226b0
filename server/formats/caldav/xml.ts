// WebDAV's XML as plain data. Names go by their namespace, whatever prefix a client chose.
import { DOMParser, type Element, onErrorStopParsing } from '@xmldom/xmldom';
import { HttpError } from '../../runtime/errors.ts';
import { sendable } from './ical-lines.ts';

const PREFIXES = new Map([
  ['DAV:', 'd'],
  ['urn:ietf:params:xml:ns:caldav', 'c'],
  ['http://calendarserver.org/ns/', 'cs'],
  ['http://apple.com/ns/ical/', 'a'],
]);

const DEEPEST = 20;

export interface XmlNode {
  /** `d:prop` in a namespace above, and else `{namespace}name`. */
  name: string;
  attributes: Record<string, string>;
  text: string;
  children: XmlNode[];
}

function nodeOf(element: Element, depth: number): XmlNode {
  if (depth > DEEPEST) throw new HttpError(400, 'The XML is nested too deep.');
  const [namespace, parts] = [element.namespaceURI ?? '', [...element.childNodes]];
  const prefix = PREFIXES.get(namespace);
  const attributes = [...element.attributes].filter(({ namespaceURI }) => !namespaceURI);
  const isText = (type: number): boolean =>
    type === element.TEXT_NODE || type === element.CDATA_SECTION_NODE;
  return {
    name: prefix ? `${prefix}:${element.localName}` : `{${namespace}}${element.localName}`,
    attributes: Object.fromEntries(attributes.map(({ name, value }) => [name, value])),
    text: sendable(
      parts
        .map(({ nodeType, nodeValue }) => (isText(nodeType) ? nodeValue : ''))
        .join('')
        .toWellFormed(),
    ),
    children: parts
      .filter(({ nodeType }) => nodeType === element.ELEMENT_NODE)
      .map((child) => nodeOf(child as Element, depth + 1)),
  };
}

export function readXml(text: string): XmlNode {
  let document;
  try {
    document = new DOMParser({ onError: onErrorStopParsing, locator: false }).parseFromString(
      text,
      'text/xml',
    );
  } catch {
    document = undefined;
  }
  if (!document?.documentElement || document.doctype)
    throw new HttpError(
      400,
      'The body must be well-formed XML, with no DOCTYPE and no entities of its own.',
    );
  return nodeOf(document.documentElement, 0);
}

export function childOf(node: XmlNode | undefined, name: string): XmlNode | undefined {
  return node?.children.find((child) => child.name === name);
}

export function childrenOf(node: XmlNode | undefined, name: string): XmlNode[] {
  return node?.children.filter((child) => child.name === name) ?? [];
}

// A parser turns a plain carriage return into a line feed.
const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\r': '&#13;',
};

export function xmlText(text: string): string {
  return sendable(text).replaceAll(/[&<>\r]/g, (sign) => ENTITIES[sign]!);
}

const inQuotes = (text: string): string => `"${xmlText(text).replaceAll('"', ENTITIES['"']!)}"`;

/** `content` is XML already. */
export function tag(name: string, content = '', attributes: Record<string, string> = {}): string {
  const end = name.lastIndexOf('}');
  const own = end < 0 ? name : name.slice(end + 1);
  let start = end < 0 ? own : `${own} xmlns=${inQuotes(name.slice(1, end))}`;
  for (const key in attributes) start += ` ${key}=${inQuotes(attributes[key]!)}`;
  return content ? `<${start}>${content}</${own}>` : `<${start}/>`;
}

export function contentOf({ text, children }: XmlNode): string {
  return (
    xmlText(text) +
    children.map((child) => tag(child.name, contentOf(child), child.attributes)).join('')
  );
}

/** The start of a document, up to and with its root's first tag. */
export function opening(root: string): string {
  const prefixes = [...PREFIXES].map(([namespace, prefix]) => ` xmlns:${prefix}="${namespace}"`);
  return `<?xml version="1.0" encoding="utf-8"?>\n<${root}${prefixes.join('')}>`;
}
