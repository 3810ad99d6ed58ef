// The types of the WebJar's module. Keep the version in package.json that of pom.xml.
export * from 'preact';
