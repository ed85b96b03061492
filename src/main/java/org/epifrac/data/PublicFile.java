package org.epifrac.data;

import java.net.URI;

/**
 * An entry in the catalogue of public data.
 *
 * @param name what {@link PublicData#open} takes
 * @param file its name in the folder {@code EPIFRAC_DATA} and in the cache
 * @param address a copy that does not change
 * @param sha256 the checksum of that copy
 */
public record PublicFile(
    String name, String file, URI address, String sha256, String licence, String credit) {}
