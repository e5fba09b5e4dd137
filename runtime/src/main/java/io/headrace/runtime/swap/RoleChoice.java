package io.headrace.runtime.swap;

/**
 * A provider for a role.
 *
 * @param version empty to follow the newest
 * @param jar the id of the jar of that version, or empty
 */
record RoleChoice(String provider, String version, String jar) {
    static RoleChoice newest(String provider) {
        return new RoleChoice(provider, "", "");
    }

    static RoleChoice of(ProviderOffer offer) {
        return new RoleChoice(offer.name(), offer.info().version(), offer.jar().id());
    }

    boolean isPinned() {
        return !jar.isEmpty();
    }

    boolean matches(String role, ProviderOffer offer) {
        return offer.info().role().equals(role)
                && offer.name().equals(provider)
                && (!isPinned() || offer.jar().id().equals(jar));
    }

    @Override
    public String toString() {
        return (provider + " " + version).strip();
    }
}
