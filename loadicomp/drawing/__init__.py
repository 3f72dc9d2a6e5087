"""The boat and her curve as pictures that know no toolkit, so that screen and paper show the same."""
