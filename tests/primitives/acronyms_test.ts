import { Str } from "@ochre/std";
import { assertEquals } from "@std/assert";

Deno.test("an acronym keeps its plural and its version, in every case", () => {
  for (
    const [text, snake] of Object.entries({
      userIDs: "user_ids",
      "user ID's": "user_ids",
      IDs: "ids",
      URLsToFetch: "urls_to_fetch",
      listAPIs: "list_apis",
      APIsByName: "apis_by_name",
      idleCPUs2: "idle_cpus2",
      runningVMs: "running_vms",
      "PDFs and LLMs": "pdfs_and_llms",
      "CAFE\u0301s": "cafe\u0301s",
      IPv6Address: "ipv6_address",
      newUUIDv4: "new_uuidv4",
      // These only look like one.
      URLIsValid: "url_is_valid",
      userIDAsText: "user_id_as_text",
      cacheTTLMs: "cache_ttl_ms",
      HTTPUser: "http_user",
      JSONEvent: "json_event",
      contactUs: "contact_us",
    })
  ) {
    assertEquals(Str.toSnakeCase(text), snake);
    for (
      const convert of [Str.toKebabCase, Str.toCamelCase, Str.toPascalCase]
    ) {
      assertEquals(convert(text), convert(snake));
    }
  }
});
