<?xml version="1.0" encoding="UTF-8"?>
<!-- Each stage hands its data to the stage inside it. -->
<pipeline>
  <compress>
    <encrypt>
      <send to="archive">
        <decrypt>
          <decompress>
            <deliver/>
          </decompress>
        </decrypt>
      </send>
    </encrypt>
  </compress>
</pipeline>
