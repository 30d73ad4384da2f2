<?xml version="1.0" encoding="UTF-8"?>
<description xmlns="http://openoffice.org/extensions/description/2006">
  <identifier value="{id}"/>
  <version value="{version}"/>
  <display-name><name lang="{lang}">{title}</name></display-name>
</description>
